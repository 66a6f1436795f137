package org.rokdeepc.scenario;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.LowRank;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.OffsetFree;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.Weights;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.block.FmuController;
import org.rokdeepc.data.MatrixType;

/** The key {@code controller}, but for its method and its constraints. */
final class ControllerSection {
  private static final List<String> KEYS =
      List.of(
          "type",
          "file",
          "form",
          "pastWindow",
          "horizon",
          "controlHorizon",
          "kernel",
          "gamma",
          "lambdaK",
          "lambdaG",
          "lambdaY",
          "rho1",
          "rho2",
          "centres",
          "centreSeed",
          "loops",
          "outputLags",
          "inputLags",
          "kernels",
          "caution",
          "agility",
          "weights",
          "constraints",
          "offsetFree",
          "dataMatrix",
          "lowRank",
          "solver");
  private static final ControllerSettings DEFAULTS = ControllerSettings.builder(1, 1).build();

  private ControllerSection() {}

  private static Section keys(Value value) {
    return value.named().allowing(KEYS);
  }

  static ControllerSpec read(Value value, PlantSection plant, RunSection run, boolean logged) {
    Section section = keys(value);
    if (section.find("type").filter(type -> type.readsAs("fmu")).isPresent()) {
      return readBlock(section, plant, run);
    }
    if (section.find("type").filter(type -> type.readsAs("pid")).isPresent()) {
      return readPid(section, plant.wiring(), logged);
    }
    if (section.find("type").filter(type -> type.readsAs("none")).isPresent()) {
      return readNone(section, plant.wiring());
    }
    ControllerSettings settings = readPredictive(section, plant.wiring(), run.seed(), logged);
    plant.requireFit(settings);
    return new ControllerSpec.Predictive(settings);
  }

  private static ControllerSpec readNone(Section section, Wiring wiring) {
    Weights weights = readWeights(section, wiring, false);
    section.warnOfUnused("type");
    return new ControllerSpec.None(
        section.build(
            ControllerSettings.builder(wiring.inputs(), wiring.outputs())
                    .disturbances(wiring.disturbances())
                    .weights(weights)
                ::build),
        () -> section.get("type").error("is none. Choose a method, such as rokdeepc."));
  }

  private static ControllerSpec readPid(Section section, Wiring wiring, boolean logged) {
    PidLoops loops = PidLoops.read(section, wiring);
    ControllerSettings.Builder builder =
        ControllerSettings.builder(wiring.inputs(), wiring.outputs())
            .disturbances(wiring.disturbances())
            .method(Methods.freeNarxMpc(wiring.inputDelay(), logged))
            .weights(readWeights(section, wiring, true));
    section.warnOfUnused("type");
    return new ControllerSpec.Pid(
        section.build(builder::build),
        loops.given(),
        loops.pairs(),
        () ->
            section
                .get("type")
                .error(
                    "is pid, but this command is for predictive controllers. Choose one, such as narx-mpc."));
  }

  private static ControllerSpec readBlock(Section section, PlantSection plant, RunSection run) {
    Value key = section.require("file", "the path of a block from 'rokdeepc export'");
    Path file = key.file();
    Wiring wiring = plant.wiring();
    Weights weights = readWeights(section, wiring, false);
    section.warnOfUnused("type");
    return new ControllerSpec.Block(
        section.build(
            ControllerSettings.builder(wiring.inputs(), wiring.outputs())
                    .disturbances(wiring.disturbances())
                    .weights(weights)
                ::build),
        file,
        () ->
            key.located(
                () ->
                    FmuController.open(
                            file, plant.isolationOnly(), wiring, plant.sampleTimeSeconds())
                        .pursuing(run.goal())),
        () ->
            section
                .get("type")
                .error(
                    "is fmu, a block that is trained already. Choose a method, such as rokdeepc."));
  }

  private static ControllerSettings readPredictive(
      Section section, Wiring wiring, long seed, boolean logged) {
    Method method = Methods.read(section, seed, wiring.inputDelay(), logged);
    boolean windows = method.formulation().readsWindows();
    int longest =
        ControllerSettings.longestHorizon(wiring.inputs().size(), wiring.outputs().size());
    int horizon =
        windows
            ? DEFAULTS.horizon()
            : Math.min(longest, Method.NarxMpc.HORIZON + wiring.inputDelay());
    ControllerSettings.Builder builder =
        ControllerSettings.builder(wiring.inputs(), wiring.outputs())
            .disturbances(wiring.disturbances())
            .method(method)
            .horizon(readHorizon(section, horizon))
            .controlHorizon(section.get("controlHorizon", DEFAULTS.controlHorizon()).integer())
            .weights(readWeights(section, wiring, !windows))
            .solver(readSolver(section.get("solver")));
    if (windows) {
      readWindowKeys(section, method, builder);
    }
    if (section.has("constraints")) {
      Section constraints = section.get("constraints").section("inputs", "outputs");
      builder
          .inputConstraints(Constraints.read(constraints.list("inputs"), wiring.inputNames()))
          .outputConstraints(Constraints.read(constraints.list("outputs"), wiring.outputNames()));
    }

    section.warnOfUnused("robust".equals(section.resolved().get("form")) ? "form" : "type");
    return section.build(builder::build);
  }

  /**
   * Under auto, the horizon is open unless it was given for auto, or constraints may count on it.
   */
  private static int readHorizon(Section section, int usual) {
    boolean isStale = section.isOverridden("type") && !section.isOverridden("horizon");
    boolean isGiven =
        section.has("horizon")
            && !section.isAuto("horizon")
            && (!isStale || section.has("constraints"));
    if (!section.isAuto("type") || isGiven || section.has("constraints")) {
      return section.get("horizon", usual).integer();
    }
    Value open = section.get("horizon");
    open.resolved().accept(Auto.WORD);
    open.findings().auto().noteHorizon();
    return usual;
  }

  private static void readWindowKeys(
      Section section, Method method, ControllerSettings.Builder builder) {
    builder
        .pastWindow(section.getOrAuto("pastWindow", DEFAULTS.pastWindow()).integer())
        .dataMatrix(section.get("dataMatrix", DEFAULTS.dataMatrix()).choice(MatrixType.class));
    if (method.kernelized().isPresent()) {
      builder.lowRank(readLowRank(section.get("lowRank")));
    }
    Value offsetFree = section.get("offsetFree", false);
    if (offsetFree.isMapping()) {
      builder.offsetFree(readGains(offsetFree));
    } else {
      builder.offsetFree(offsetFree.flag());
    }
  }

  /** The values of the entries of {@code compare} are checked when they are compared. */
  static void checkOverrides(Value compare) {
    Section entries = compare.named();
    Map<Object, Object> written = new LinkedHashMap<>(plain(compare));
    for (String name : entries.keys()) {
      Value entry = entries.get(name);
      Map<Object, Object> values = new LinkedHashMap<>(plain(entry));
      // A path is written anew for the folder of the resolved scenario.
      keys(entry).find("file").ifPresent(file -> values.put("file", file.file()));
      written.put(name, values);
    }
    compare.resolved().accept(written);
  }

  private static Map<?, ?> plain(Value value) {
    return value.node().plain() instanceof Map<?, ?> entries ? entries : Map.of();
  }

  private static Weights readWeights(Section controller, Wiring wiring, boolean chargesFirstMove) {
    Section weights =
        controller.get("weights").section("output", "input", "inputRate", "firstMove");
    Weights defaults = DEFAULTS.weights();
    int inputs = wiring.inputs().size();
    int outputs = wiring.outputs().size();
    List<Double> output = each(weights.get("output", defaults.output(0)), outputs, "output");
    List<Double> input = each(weights.get("input", defaults.input(0)), inputs, "input");
    List<Double> rate = each(weights.get("inputRate", defaults.inputRate(0)), inputs, "input");
    boolean firstMove = weights.get("firstMove", chargesFirstMove).flag();
    return controller.build(() -> new Weights(output, input, rate, firstMove));
  }

  private static List<Double> each(Value weight, int channels, String kind) {
    return weight.perChannel(channels, kind).stream().map(Value::nonNegative).toList();
  }

  private static SolverSettings readSolver(Value value) {
    Section solver =
        value.sectionOrWord("algorithm", "tolerance", "maxIterations", "stepSize", "timeBudget");
    SolverSettings defaults = DEFAULTS.solver();
    var algorithm =
        solver.get("algorithm", defaults.algorithm()).choice(SolverSettings.Algorithm.class);
    double tolerance = solver.get("tolerance", defaults.tolerance()).number();
    int iterations = solver.get("maxIterations", defaults.maxIterations()).integer();
    double stepSize = solver.get("stepSize", defaults.stepSize()).number();
    double budget =
        solver.find("timeBudget").map(Value::limit).orElse(defaults.timeBudgetSeconds());
    return solver.build(
        () -> new SolverSettings(algorithm, tolerance, iterations, stepSize, budget));
  }

  private static LowRank readLowRank(Value value) {
    Section lowRank = value.sectionOrWord("use", "rank", "tolerance");
    LowRank defaults = DEFAULTS.lowRank();
    boolean sized = lowRank.has("rank") || lowRank.has("tolerance");
    LowRank.Use use =
        lowRank.get("use", sized ? LowRank.Use.ALWAYS : defaults.use()).choice(LowRank.Use.class);
    int rank = lowRank.get("rank", defaults.rank()).integer();
    double tolerance = lowRank.get("tolerance", defaults.tolerance()).number();
    return lowRank.build(() -> new LowRank(use, rank, tolerance));
  }

  private static OffsetFree readGains(Value value) {
    Section gains = value.section("filterGain", "disturbanceGain", "integralGain");
    OptionalDouble filter = gain(gains.get("filterGain", "auto"));
    OptionalDouble disturbance = gain(gains.get("disturbanceGain", "auto"));
    OptionalDouble integral = gain(gains.get("integralGain", "auto"));
    return gains.build(() -> new OffsetFree(filter, disturbance, integral));
  }

  private static OptionalDouble gain(Value value) {
    return value.readsAs("auto") ? OptionalDouble.empty() : OptionalDouble.of(value.number());
  }
}
