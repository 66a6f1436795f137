package org.rokdeepc.scenario;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.identify.ModelSource;
import org.rokdeepc.control.identify.Structure;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.task.Auto;

/** The keys of {@code controller} that choose the method. Defaults are the paper's settings. */
final class Methods {
  private static final double SIGMA2 = 0.2;
  private static final int DEGREE = 10;
  private static final double LAMBDA_Y = 1e5;
  private static final int CENTRES = 10;
  private static final List<String> KERNEL_PARAMETERS = List.of("sigma2", "degree", "offset");
  private static final Method.RoKDeePC PAPER = Method.RoKDeePC.PAPER;

  private Methods() {}

  static Method read(Section controller, long seed) {
    String type =
        controller
            .get("type", "rokdeepc")
            .choice(
                List.of(
                    "rokdeepc",
                    "kernel-mpc",
                    "deepc",
                    "koopman-mpc",
                    "narx-mpc",
                    "auto",
                    "pid",
                    "saved",
                    "fmu",
                    "none"));
    return switch (type) {
      case "rokdeepc" -> readRoKDeePC(controller);
      case "kernel-mpc" -> new Method.KernelMpc(readKernel(controller), gamma(controller));
      case "narx-mpc" -> readNarxMpc(controller);
      case "auto" -> {
        controller.findings().open().noteOpen(Auto.Key.TYPE);
        yield readNarxMpc(controller);
      }
      case "deepc" ->
          new Method.DeePC(lambdaG(controller), controller.get("lambdaY", LAMBDA_Y).positive());
      default -> {
        int centres = controller.get("centres", CENTRES).integer();
        long centreSeed = controller.get("centreSeed", seed).wholeNumber();
        yield controller.build(() -> new Method.KoopmanMpc(centres, centreSeed));
      }
    };
  }

  private static Method readNarxMpc(Section controller) {
    OptionalInt outputLags = countOrAuto(controller, "outputLags");
    OptionalInt inputLags = countOrAuto(controller, "inputLags");
    OptionalInt kernels = countOrAuto(controller, "kernels");
    double caution = controller.get("caution", 1).nonNegative();
    double agility = controller.get("agility", 1).positive();
    Structure fixed = controller.build(() -> new Structure(outputLags, inputLags, kernels, 0));
    boolean adapt = controller.get("adapt", controller.isAuto("type")).flag();
    return new Method.NarxMpc(new ModelSource.Search(fixed), caution, agility, adapt);
  }

  private static OptionalInt countOrAuto(Section section, String key) {
    Value value = section.get(key, OpenKeys.AUTO);
    return value.readsAs(OpenKeys.AUTO) ? OptionalInt.empty() : OptionalInt.of(value.integer());
  }

  private static Method readRoKDeePC(Section controller) {
    String form = controller.get("form", "quadratic").choice(List.of("quadratic", "robust"));
    Kernel kernel = readKernel(controller);
    if (form.equals("quadratic")) {
      return new Method.RoKDeePC(
          kernel,
          gamma(controller),
          controller.getOrAuto("lambdaK", PAPER.lambdaK()).positive(),
          lambdaG(controller),
          controller.get("rho2", PAPER.rho2()).nonNegative());
    }
    String wanted = "one, since the robust form has no default";
    return new Method.RobustRoKDeePC(
        kernel,
        gamma(controller),
        controller.require("lambdaK", wanted).positive(),
        controller.require("rho1", wanted).nonNegative(),
        controller.require("rho2", wanted).nonNegative());
  }

  private static Kernel readKernel(Section controller) {
    Section section = controller.get("kernel").sectionOrWord("type", "sigma2", "degree", "offset");
    if (section.isAuto("type")) {
      return standInKernel(section);
    }
    // Whoever overrides a parameter means this type of kernel, so tuning leaves the type alone.
    boolean fixed = KERNEL_PARAMETERS.stream().anyMatch(section::isOverridden);
    String type =
        (fixed ? section.get("type", "gaussian") : section.getOrAuto("type", "gaussian"))
            .choice(List.of("gaussian", "exponential", "polynomial", "input-linear", "linear"));
    Supplier<Double> sigma2 = () -> section.getOrAuto("sigma2", SIGMA2).positive();
    Kernel kernel =
        switch (type) {
          case "gaussian" -> new Kernel.Gaussian(sigma2.get());
          case "exponential" -> new Kernel.Exponential(sigma2.get());
          case "input-linear" -> new Kernel.InputLinear(sigma2.get());
          case "polynomial" -> {
            int degree = section.getOrAuto("degree", DEGREE).integer();
            double offset = section.getOrAuto("offset", 1).number();
            yield section.build(() -> new Kernel.Polynomial(degree, offset));
          }
          default -> new Kernel.Linear();
        };
    section.warnOfUnused("type");
    return kernel;
  }

  private static Kernel standInKernel(Section section) {
    section.getOrAuto("type", "gaussian");
    KERNEL_PARAMETERS.stream().filter(section::isAuto).forEach(key -> section.get(key).text());
    section.warnOfUnused("type");
    return PAPER.kernel();
  }

  private static double gamma(Section controller) {
    return controller.getOrAuto("gamma", PAPER.gamma()).positive();
  }

  private static double lambdaG(Section controller) {
    return controller.getOrAuto("lambdaG", PAPER.lambdaG()).positive();
  }
}
