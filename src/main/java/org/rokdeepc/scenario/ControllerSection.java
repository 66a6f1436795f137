package org.rokdeepc.scenario;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.LowRank;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.OffsetFree;
import org.rokdeepc.control.Periodic;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.Weights;
import org.rokdeepc.control.problem.Refusals;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.block.FmuController;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.design.Design;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.task.Auto;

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
          "adapt",
          "weights",
          "detuning",
          "screenReadings",
          "constraints",
          "risk",
          "periodic",
          "feedthrough",
          "offsetFree",
          "dataMatrix",
          "lowRank",
          "solver");
  private static final ControllerSettings DEFAULTS = ControllerSettings.builder(1, 1).build();

  /**
   * What the section says.
   *
   * @param settings of a controller that does not plan, only the signals and the weights count
   */
  record Read(ControllerSpec spec, ControllerSettings settings, PidLoops pid) {}

  private final Section section;
  private final Optional<SavedDesign> saved;

  ControllerSection(Value value) {
    section = keys(value);
    saved = isOfType("saved") ? Optional.of(SavedDesign.load(section)) : Optional.empty();
  }

  /** The design that {@code type: saved} names. */
  Optional<Design> savedDesign() {
    return saved.map(SavedDesign::design);
  }

  /** An error whose subject is the controller's type. */
  InvalidInputException typeError(String predicate) {
    return section.get("type").error(predicate);
  }

  Read read(PlantSection plant, RunSection run) {
    Wiring wiring = plant.wiring;
    Goal goal = run.conditions.goal();
    if (saved.isPresent()) {
      return saved.get().read(plant, goal);
    }
    ControllerSettings.Builder builder =
        ControllerSettings.builder(wiring.inputs(), wiring.outputs())
            .disturbances(wiring.disturbances())
            .schedules(List.copyOf(goal.schedules().keySet()));
    if (isOfType("fmu")) {
      return new Read(readBlock(plant), readScoring(builder, wiring, false), PidLoops.NONE);
    }
    if (isOfType("none")) {
      return new Read(
          new ControllerSpec.None(), readScoring(builder, wiring, false), PidLoops.NONE);
    }
    if (isOfType("pid")) {
      PidLoops loops = PidLoops.read(section, wiring);
      readScreening(section, DEFAULTS, builder);
      readPeriodic(section, plant, builder);
      if (section.has("constraints") && hasItem(item -> item.containsKey("norm"))) {
        readConstraints(section, wiring, builder);
      }
      return new Read(new ControllerSpec.Fresh(), readScoring(builder, wiring, true), loops);
    }
    ControllerSettings settings = readPredictive(builder, plant, run.conditions.seed());
    plant.requireFit(settings);
    return new Read(new ControllerSpec.Fresh(), settings, PidLoops.NONE);
  }

  private static Section keys(Value value) {
    return value.named().allowing(KEYS);
  }

  private boolean isOfType(String word) {
    return section.find("type").filter(type -> type.readsAs(word)).isPresent();
  }

  /** For a controller that does not plan. Its weights score its run. */
  private ControllerSettings readScoring(
      ControllerSettings.Builder builder, Wiring wiring, boolean isPid) {
    builder.method(new Method.NarxMpc()).weights(readWeights(section, wiring, usualWeights(isPid)));
    section.warnOfUnused("type");
    return section.build(
        () -> {
          ControllerSettings settings = builder.build();
          if (isPid) {
            Refusals.ofPid(settings.task());
          }
          return settings;
        });
  }

  /** Whether any constraint, as it is written, passes a test. */
  private boolean hasItem(Predicate<Map<?, ?>> test) {
    return plain(section.get("constraints")).values().stream()
        .flatMap(list -> list instanceof List<?> items ? items.stream() : Stream.empty())
        .anyMatch(item -> item instanceof Map<?, ?> keys && test.test(keys));
  }

  private ControllerSpec readBlock(PlantSection plant) {
    Value key = section.require("file", "the path of a block from 'rokdeepc export'");
    Path file = key.file();
    boolean adapt = section.get("adapt", true).flag();
    return new ControllerSpec.Block(
        file,
        task ->
            key.located(
                () ->
                    FmuController.open(
                            file, plant.isolationOnly(), task.wiring(), task.sampleTimeSeconds())
                        .pursuing(task.goal())),
        adapt);
  }

  private ControllerSettings readPredictive(
      ControllerSettings.Builder builder, PlantSection plant, long seed) {
    Wiring wiring = plant.wiring;
    Method method = Methods.read(section, seed);
    boolean windows = method.formulation().readsWindows();
    int longest =
        ControllerSettings.longestHorizon(wiring.inputs().size(), wiring.outputs().size());
    int horizon =
        windows
            ? DEFAULTS.horizon()
            : Math.min(longest, Method.NarxMpc.HORIZON + wiring.inputDelay());
    builder
        .method(method)
        .horizon(readHorizon(horizon))
        .weights(readWeights(section, wiring, usualWeights(!windows)));
    readSolving(section, plant, DEFAULTS, builder);
    if (!windows || (section.has("risk") && !isStale(section, "risk"))) {
      double usual = section.isAuto("type") ? ControllerSettings.USUAL_RISK : DEFAULTS.risk();
      builder.risk(section.get("risk", usual).number());
    }
    builder.feedthrough(section.list("feedthrough").stream().map(Value::text).toList());
    if (windows) {
      readWindowKeys(section, method, builder);
    }
    section.warnOfUnused("robust".equals(section.resolved().get("form")) ? "form" : "type");
    return section.build(builder::build);
  }

  /** The keys that say how each plan is found, whatever the model. */
  static void readSolving(
      Section section,
      PlantSection plant,
      ControllerSettings defaults,
      ControllerSettings.Builder builder) {
    builder
        .controlHorizon(section.get("controlHorizon", defaults.controlHorizon()).integer())
        .solver(readSolver(section.get("solver"), defaults.solver()))
        .detuning(section.find("detuning").map(Value::positive).orElse(defaults.detuning()));
    readScreening(section, defaults, builder);
    if (section.has("constraints")) {
      readConstraints(section, plant.wiring, builder);
    }
    readPeriodic(section, plant, builder);
  }

  static void readScreening(
      Section section, ControllerSettings defaults, ControllerSettings.Builder builder) {
    builder.screenReadings(section.get("screenReadings", defaults.screensReadings()).flag());
  }

  private static void readConstraints(
      Section section, Wiring wiring, ControllerSettings.Builder builder) {
    Section constraints = section.get("constraints").section("inputs", "outputs");
    Constraints inputs = Constraints.read(constraints.list("inputs"), wiring.inputNames());
    Constraints outputs = Constraints.read(constraints.list("outputs"), wiring.outputNames());
    builder
        .inputConstraints(inputs.faces())
        .outputConstraints(outputs.faces())
        .circles(Stream.concat(inputs.circles().stream(), outputs.circles().stream()).toList());
  }

  private static void readPeriodic(
      Section section, PlantSection plant, ControllerSettings.Builder builder) {
    if (section.has("periodic")) {
      Section periodic = section.get("periodic").section("frequency", "harmonics");
      double hertz = periodic.require("frequency", "the fundamental's, in hertz").positive();
      List<Integer> harmonics =
          periodic.has("harmonics")
              ? periodic.list("harmonics").stream().map(Value::integer).toList()
              : List.of(1);
      builder.periodic(
          periodic.build(() -> new Periodic(1 / (hertz * plant.sampleTimeSeconds), harmonics)));
    }
  }

  /** Whether a key was left behind by an override of the type. */
  static boolean isStale(Section section, String key) {
    return section.isOverridden("type") && !section.isOverridden(key);
  }

  /**
   * Under auto, the horizon is open unless it was given for auto, or constraints may count on it.
   */
  private int readHorizon(int usual) {
    boolean isGiven =
        section.has("horizon") && !section.isAuto("horizon") && !isStale(section, "horizon");
    boolean isCountedOn =
        section.has("constraints") && hasItem(item -> item.get("coefficients") instanceof List);
    if (!section.isAuto("type") || isGiven || isCountedOn) {
      return section.get("horizon", usual).integer();
    }
    section.get("horizon").resolved().accept(OpenKeys.AUTO);
    section.findings().open().noteOpen(Auto.Key.HORIZON);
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

  private static Weights usualWeights(boolean chargesFirstMove) {
    Weights paper = DEFAULTS.weights();
    return new Weights(paper.output(), paper.input(), paper.inputRate(), chargesFirstMove);
  }

  static Weights readWeights(Section controller, Wiring wiring, Weights defaults) {
    Section weights =
        controller.get("weights").section("output", "input", "inputRate", "firstMove");
    int inputs = wiring.inputs().size();
    List<Double> output =
        each(weights, "output", defaults.output(), wiring.outputs().size(), "output");
    List<Double> input = each(weights, "input", defaults.input(), inputs, "input");
    List<Double> rate = each(weights, "inputRate", defaults.inputRate(), inputs, "input");
    boolean firstMove = weights.get("firstMove", defaults.firstMove()).flag();
    return controller.build(() -> new Weights(output, input, rate, firstMove));
  }

  private static List<Double> each(
      Section weights, String key, List<Double> defaults, int channels, String kind) {
    if (defaults.size() > 1 && !weights.has(key)) {
      weights.get(key).resolved().accept(defaults);
      return defaults;
    }
    return weights.get(key, defaults.get(0)).perChannel(channels, kind).stream()
        .map(Value::nonNegative)
        .toList();
  }

  private static SolverSettings readSolver(Value value, SolverSettings defaults) {
    Section solver =
        value.sectionOrWord(
            "algorithm", "tolerance", "maxIterations", "stepSize", "timeBudget", "realTime");

    var algorithm =
        solver.get("algorithm", defaults.algorithm()).choice(SolverSettings.Algorithm.class);
    double tolerance = solver.get("tolerance", defaults.tolerance()).number();
    int iterations = solver.get("maxIterations", defaults.maxIterations()).integer();
    double stepSize = solver.get("stepSize", defaults.stepSize()).number();
    double budget =
        solver.find("timeBudget").map(Value::limit).orElse(defaults.timeBudgetSeconds());
    boolean realTime = solver.get("realTime", defaults.realTime()).flag();
    return solver.build(
        () ->
            new SolverSettings(
                algorithm, tolerance, iterations, stepSize, budget, realTime, false));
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
