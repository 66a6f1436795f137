package org.rokdeepc.control;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.rokdeepc.control.deepc.DeePCFormulation;
import org.rokdeepc.control.formulation.Formulation;
import org.rokdeepc.control.identify.ModelSource;
import org.rokdeepc.control.identify.Structure;
import org.rokdeepc.control.kernelmpc.KernelMpcFormulation;
import org.rokdeepc.control.koopman.KoopmanFormulation;
import org.rokdeepc.control.narx.NarxFormulation;
import org.rokdeepc.control.rokdeepc.QuadraticForm;
import org.rokdeepc.control.rokdeepc.RobustForm;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.support.Require;

/** Which controller to build, with the parameters that belong to it alone. */
public sealed interface Method {
  /**
   * How its controller is made. This is the one dispatch on the method, and is not supported API.
   */
  Formulation formulation();

  /** Itself, if it rests on the kernel predictor. */
  default Optional<Kernelized> kernelized() {
    return this instanceof Kernelized self ? Optional.of(self) : Optional.empty();
  }

  /** The weights that only a closed loop can judge, by their keys in a scenario. */
  default Map<String, Double> penalties() {
    return Map.of();
  }

  /** With other values for some of its {@link #penalties()}. */
  default Method withPenalties(Map<String, Double> values) {
    return this;
  }

  /** Learning while it runs, or not, if it is a method that can. */
  default Method withAdapt(boolean on) {
    return this;
  }

  /** Whether it learns while it runs. */
  default boolean adapt() {
    return false;
  }

  /** The methods that rest on the kernel predictor (10), y = Y (K + γI)⁻¹ k. */
  sealed interface Kernelized extends Method {
    Kernel kernel();

    /** The ridge γ on the Gram matrix K. */
    double gamma();

    Kernelized withPredictor(Kernel otherKernel, double otherGamma);
  }

  /**
   * RoKDeePC in its quadratic form (35): ℓ(u) + ‖Yg − r‖²_Q + λg‖g‖² + λk‖(K + γI)g − k‖².
   *
   * @param lambdaK the paper's λ′k
   * @param rho2 the uncertainty in Y against which output constraints must hold; 0 for none
   */
  record RoKDeePC(Kernel kernel, double gamma, double lambdaK, double lambdaG, double rho2)
      implements Kernelized {
    /** With the settings of the paper's first example. */
    public static final RoKDeePC PAPER = new RoKDeePC(new Kernel.Gaussian(0.2));

    public RoKDeePC {
      Require.positive("gamma", gamma);
      Require.positive("lambdaK", lambdaK);
      Require.positive("lambdaG", lambdaG);
      Require.nonNegative("rho2", rho2);
    }

    /** With the paper's γ = 0.01, λ′k = 1e8 and λg = 1. */
    public RoKDeePC(Kernel kernel) {
      this(kernel, 0.01, 1e8, 1, 0);
    }

    @Override
    public Formulation formulation() {
      return new QuadraticForm(kernel, gamma, lambdaK, lambdaG, rho2);
    }

    @Override
    public Kernelized withPredictor(Kernel otherKernel, double otherGamma) {
      return new RoKDeePC(otherKernel, otherGamma, lambdaK, lambdaG, rho2);
    }

    @Override
    public Map<String, Double> penalties() {
      return Map.of("lambdaK", lambdaK, "lambdaG", lambdaG);
    }

    @Override
    public Method withPenalties(Map<String, Double> values) {
      return new RoKDeePC(
          kernel,
          gamma,
          values.getOrDefault("lambdaK", lambdaK),
          values.getOrDefault("lambdaG", lambdaG),
          rho2);
    }
  }

  /**
   * RoKDeePC in its robust form (20): ℓ(u) + ‖Yg − r‖_Q + λk‖(K + γI)g − k‖ + λk ρ₁ √(‖g‖² + 1) +
   * ρ₂‖g‖.
   *
   * @param rho1 the Frobenius radius of the uncertainty in K and k
   * @param rho2 the Frobenius radius of the uncertainty in Q^½ Y
   */
  record RobustRoKDeePC(Kernel kernel, double gamma, double lambdaK, double rho1, double rho2)
      implements Kernelized {
    public RobustRoKDeePC {
      Require.positive("gamma", gamma);
      Require.positive("lambdaK", lambdaK);
      Require.nonNegative("rho1", rho1);
      Require.nonNegative("rho2", rho2);
    }

    @Override
    public Formulation formulation() {
      return new RobustForm(kernel, gamma, lambdaK, rho1, rho2);
    }

    @Override
    public Kernelized withPredictor(Kernel otherKernel, double otherGamma) {
      return new RobustRoKDeePC(otherKernel, otherGamma, lambdaK, rho1, rho2);
    }
  }

  /** Certainty-equivalence MPC on the kernel predictor: (12) with a squared tracking cost. */
  record KernelMpc(Kernel kernel, double gamma) implements Kernelized {
    public KernelMpc {
      Require.positive("gamma", gamma);
    }

    @Override
    public Formulation formulation() {
      return new KernelMpcFormulation(kernel, gamma);
    }

    @Override
    public Kernelized withPredictor(Kernel otherKernel, double otherGamma) {
      return new KernelMpc(otherKernel, otherGamma);
    }
  }

  /** DeePC (11) with the regularisers λg‖g‖² + λy‖Y_P g − y_ini‖². It predicts by (4). */
  record DeePC(double lambdaG, double lambdaY) implements Method {
    public DeePC {
      Require.positive("lambdaG", lambdaG);
      Require.positive("lambdaY", lambdaY);
    }

    @Override
    public Formulation formulation() {
      return new DeePCFormulation(lambdaG, lambdaY);
    }

    @Override
    public Map<String, Double> penalties() {
      return Map.of("lambdaG", lambdaG);
    }

    @Override
    public Method withPenalties(Map<String, Double> values) {
      return new DeePC(values.getOrDefault("lambdaG", lambdaG), lambdaY);
    }
  }

  /**
   * MPC on a Koopman predictor found by EDMD. The past window is lifted (38) by its linear and
   * quadratic terms and by thin-plate functions.
   *
   * @param centres how many thin-plate functions; the paper has 10
   * @param seed draws their centres from [−1.5, 1.5]ⁿ
   */
  record KoopmanMpc(int centres, long seed) implements Method {
    private static final int MOST_CENTRES = 1000;

    public KoopmanMpc {
      Require.between("centres", centres, 0, MOST_CENTRES);
    }

    @Override
    public Formulation formulation() {
      return new KoopmanFormulation(centres, seed);
    }
  }

  /**
   * MPC on a one-step kernel predictor that is fitted by prediction error and rolled out over the
   * horizon, with a Kalman filter. It is not the paper's. It tracks without offset by itself, finds
   * its own orders, and wants a long horizon: {@link ControllerSettings.Builder#narxMpc} sets one.
   *
   * @param model how the model is found; not supported API, but set by {@link #withStructure}
   * @param caution the factor on the price of plans that leave the data; 0 for none
   * @param agility the factor on how readily the filter believes in a change of load
   * @param adapt whether it learns each input's gain and lag, and the plant's pace, while it runs
   */
  record NarxMpc(ModelSource model, double caution, double agility, boolean adapt)
      implements Method {
    /** The horizon that suits most plants. */
    public static final int HORIZON = 40;

    public NarxMpc {
      Require.nonNegative("caution", caution);
      Require.positive("agility", agility);
    }

    /** One that does not learn while it runs. */
    public NarxMpc(ModelSource model, double caution, double agility) {
      this(model, caution, agility, false);
    }

    /** With everything from the data. */
    public NarxMpc() {
      this(new ModelSource.Search(Structure.FREE), 1, 1);
    }

    /** With the past outputs and inputs that the model sees, and its kernels; 0 makes it linear. */
    public NarxMpc withStructure(int outputLags, int inputLags, int kernels) {
      Structure fixed =
          new Structure(
              OptionalInt.of(outputLags), OptionalInt.of(inputLags), OptionalInt.of(kernels), 0);
      return new NarxMpc(new ModelSource.Search(fixed), caution, agility, adapt);
    }

    public NarxMpc withCaution(double other) {
      return new NarxMpc(model, other, agility, adapt);
    }

    public NarxMpc withAgility(double other) {
      return new NarxMpc(model, caution, other, adapt);
    }

    @Override
    public NarxMpc withAdapt(boolean on) {
      return new NarxMpc(model, caution, agility, on);
    }

    @Override
    public Formulation formulation() {
      return new NarxFormulation(model, caution, agility, adapt);
    }
  }
}
