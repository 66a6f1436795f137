package org.rokdeepc.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.PidController;
import org.rokdeepc.cosim.FmuModel;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.scenario.yaml.Node;
import org.rokdeepc.scenario.yaml.YamlWriter;

/**
 * A scenario with every setting resolved, and checked as far as that needs neither the plant nor
 * the data. Immutable.
 */
public final class Scenario {
  private static final int VERSION = 1;
  private static final int LONGEST_HORIZON = 200;

  private final ScenarioSource source;
  private final Path file;
  private final Map<String, Object> resolved;
  private final Findings findings;
  private final Auto open;
  private final PlantSection plant;
  private final RunSection run;
  private final boolean logged;
  private final ControllerSpec spec;
  private final Supplier<DataSection> data;

  Scenario(ScenarioSource source, Path file, Node tree) {
    this.source = source;
    this.file = file;
    findings = new Findings();
    open = findings.auto();
    Section root = new Value(tree, "", unused -> {}, findings).named();
    // A newer version may have other keys, so it is the better thing to complain of.
    requireKnownVersion(root.get("version", VERSION));
    root.allowing(List.of("version", "plant", "data", "controller", "run", "compare"));
    plant = new PlantSection(root.require("plant", "its fmu, sampleTime, inputs and outputs"));
    run = new RunSection(root.get("run"), plant);
    logged = root.has("data") && root.get("data").named().has("file");
    spec = ControllerSection.read(root.get("controller"), plant, run, logged);
    data = readData(root);
    root.find("compare").ifPresent(ControllerSection::checkOverrides);
    resolved = root.resolved();
  }

  private Scenario(Scenario base, ControllerSpec spec, Auto open, Map<String, Object> resolved) {
    source = base.source;
    file = base.file;
    findings = base.findings;
    plant = base.plant;
    run = base.run;
    logged = base.logged;
    data = base.data;
    this.spec = spec;
    this.open = open;
    this.resolved = resolved;
  }

  /** The file's name without its extension. */
  public String name() {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
  }

  /** The file that the scenario was read from. */
  public Path file() {
    return file;
  }

  /** What this was resolved from, for variants of it. */
  public ScenarioSource source() {
    return source;
  }

  public double sampleTimeSeconds() {
    return plant.sampleTimeSeconds();
  }

  public Wiring wiring() {
    return run.wiring();
  }

  public List<Requirement> requirements() {
    return run.requirements();
  }

  public DataSource data() {
    return data.get().source();
  }

  /** The logs on which predictors are tested, if there are others than those they learn from. */
  public Optional<DataSource.Logged> validation() {
    return data.get().validation();
  }

  public ControllerSettings controller() {
    return spec.settings();
  }

  public ControllerSpec spec() {
    return spec;
  }

  /** The exported block that is the controller, if {@code controller.type} is {@code fmu}. */
  public Optional<Path> block() {
    return spec instanceof ControllerSpec.Block block
        ? Optional.of(block.file())
        : Optional.empty();
  }

  /** Refuses a scenario whose controller is a block, a PID or none. */
  public void requireTrainable() {
    if (spec instanceof ControllerSpec.None none) {
      throw none.nothingToTrain().get();
    }
    if (spec instanceof ControllerSpec.Pid pid) {
      throw pid.notPredictive().get();
    }
    requireTunable();
  }

  /** Refuses a scenario whose controller is a block. */
  public void requireTunable() {
    if (spec instanceof ControllerSpec.Block block) {
      throw block.trainedAlready().get();
    }
  }

  /** Whether the controller sees the references ahead of time. */
  public boolean previews() {
    return run.previews();
  }

  /** The disturbances that have a forecast. */
  public Set<String> foreseen() {
    return run.goal().forecasts().keySet();
  }

  /** Whether the loop keeps to the wall clock. */
  public boolean isPaced() {
    return run.isPaced();
  }

  public long seed() {
    return run.seed();
  }

  /** The FMU's file. A scenario that only learns from logs needs none. */
  public Optional<Path> fmu() {
    return plant.fmu();
  }

  /**
   * How to close the loop.
   *
   * @throws org.rokdeepc.support.InvalidInputException if the scenario has no stop time
   */
  public ClosedLoop.Plan loop() {
    requireLoop();
    // A block's horizon is not known until it is opened.
    return run.plan(block().isPresent() ? LONGEST_HORIZON : controller().horizon());
  }

  /** Refuses a scenario that is good for learning only, before any work is spent on it. */
  public void requireLoop() {
    if (!hasLoop() && !logged) {
      // The FMU is the greater lack.
      plant.requireFmu();
    }
    run.requireStopTime();
  }

  /** Whether the scenario has a stop time, and so says how to close the loop. */
  public boolean hasLoop() {
    return run.clock().samples() > 0;
  }

  /** What is left to be chosen. */
  public Auto auto() {
    return open;
  }

  /**
   * With {@code auto} for every key of the controller that may have it, and for the offsets and
   * scales of these signals. What an override has set stays.
   */
  public Scenario opened(List<Channel> signals) {
    return with(auto().opening(signals));
  }

  /** With the offsets and scales of these signals in place of their {@code auto}. */
  public Scenario withScaling(List<Channel> signals) {
    return with(auto().fixing(signals));
  }

  /** With the values of these settings in place of each {@code auto} of the controller. */
  public Scenario withChosen(ControllerSettings settings) {
    return with(auto().fixing(settings));
  }

  /** With these as the loops of its PID. */
  public Scenario withLoops(List<PidController.Loop> loops) {
    return with(List.of("controller.loops=" + PidLoops.spell(loops)));
  }

  /**
   * With this controller for its open type. It is still written, and its source still reads, as
   * open.
   */
  public Scenario withController(ControllerSpec chosen) {
    return new Scenario(this, chosen, new Auto(), resolved);
  }

  /** The same, but written as the scenario that it came from. */
  public Scenario writtenAs(Scenario asked) {
    return new Scenario(this, spec, open, asked.resolved);
  }

  /** From the least to the greatest reference of each output. */
  public OutputRange referenceRange() {
    return run.referenceRange();
  }

  /** Outside it an experiment ends. */
  public OutputRange safeRange() {
    return plant.safeRange();
  }

  /** How the plant of the run starts, without the run's events. */
  public Script start() {
    return new Script(run.clock(), run.startValues(), List.of());
  }

  /** What is allowed, but probably not meant. */
  public List<String> warnings() {
    return List.copyOf(findings.warnings());
  }

  /**
   * Opens the FMU and checks the scenario against it. The caller closes it.
   *
   * @throws org.rokdeepc.support.InvalidInputException if it is missing or broken, or does not fit
   */
  public PlantModel openPlant() {
    FmuModel model = plant.open(isPaced());
    try {
      checkAgainst(model);
      return model;
    } catch (RuntimeException e) {
      model.close();
      throw e;
    }
  }

  /** Checks every variable and value that the scenario names against a plant that is open. */
  public void checkAgainst(PlantModel model) {
    findings.plantChecks().forEach(check -> check.accept(model));
  }

  /** The scenario with all defaults spelt out, as the text of a file in the given folder. */
  public String toYaml(Path folder) {
    return YamlWriter.write(resolved, folder);
  }

  Map<String, Object> resolved() {
    return resolved;
  }

  /** With assignments such as {@code controller.type=pid} laid over it. */
  public Scenario with(List<String> assignments) {
    ScenarioSource changed = source;
    for (String assignment : assignments) {
      changed = changed.with(assignment, file + ", as tuned");
    }
    return assignments.isEmpty() ? this : changed.resolve();
  }

  /**
   * A controller that does not learn runs without data, so its absence is an error only to what
   * asks for it.
   */
  private Supplier<DataSection> readData(Section root) {
    Supplier<DataSection> reader =
        () ->
            DataSection.read(root.get("data"), plant, run.clock(), controller(), auto().hasType());
    if (!spec.learns() && !root.has("data")) {
      return reader;
    }
    DataSection section = reader.get();
    return () -> section;
  }

  private static void requireKnownVersion(Value version) {
    if (version.wholeNumber() != VERSION) {
      throw version.wrong(VERSION + ", or use a newer rokdeepc");
    }
  }
}
