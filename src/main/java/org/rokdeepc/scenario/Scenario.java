package org.rokdeepc.scenario;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.cosim.HeldInputs;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.design.Design;
import org.rokdeepc.scenario.yaml.Node;
import org.rokdeepc.scenario.yaml.YamlWriter;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.task.Auto;
import org.rokdeepc.task.ControlTask;
import org.rokdeepc.task.DataSource;

/**
 * A scenario with every setting resolved, and checked as far as that needs neither the plant nor
 * the data: a {@link ControlTask}, the plant's FMU, and where the controller comes from. Immutable.
 */
public final class Scenario {
  private static final int VERSION = 1;
  private static final int LONGEST_HORIZON = 200;

  /** All that the file says. */
  private record Read(
      ScenarioSource source,
      Map<String, Object> resolved,
      Findings findings,
      PlantSection plant,
      RunSection run,
      ControllerSection controller,
      DataSection data,
      Auto asked) {}

  private final Read read;
  private final ControllerSpec spec;
  private final ControlTask task;

  private Scenario(Read read, ControllerSpec spec, ControlTask task) {
    this.read = read;
    this.spec = spec;
    this.task = task;
  }

  static Scenario read(ScenarioSource source, Node tree) {
    Findings findings = new Findings();
    Section root = new Value(tree, "", unused -> {}, findings).named();
    // A newer version may have other keys, so it is the better thing to complain of.
    requireKnownVersion(root.get("version", VERSION));
    root.allowing(List.of("version", "plant", "data", "controller", "run", "compare"));
    Value signals = root.require("plant", "its fmu, sampleTime, inputs and outputs");
    ControllerSection controller = new ControllerSection(root.get("controller"));
    PlantSection plant = new PlantSection(signals, controller.savedDesign());
    RunSection run = new RunSection(root.get("run"), plant);
    ControllerSection.Read kind = controller.read(plant, run);
    DataSection data = DataSection.read(root.get("data"), plant, run.clock, kind.settings());
    root.find("compare").ifPresent(ControllerSection::checkOverrides);
    ControlTask task =
        new ControlTask(
            source.file.toString(),
            run.wiring,
            kind.settings(),
            kind.pid().given(),
            kind.pid().pairs(),
            findings.open().auto(),
            data.source(),
            run.conditions);
    if (!kind.spec().learns(task) && !root.has("data")) {
      root.resolved().put("data", YamlWriter.LEFT_OUT);
    }
    Read read =
        new Read(source, root.resolved(), findings, plant, run, controller, data, task.auto());
    return new Scenario(read, kind.spec(), task);
  }

  /** The file's name without its extension. */
  public String name() {
    return String.valueOf(file().getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
  }

  /** The file that the scenario was read from. */
  public Path file() {
    return read.source.file;
  }

  public ControlTask task() {
    return task;
  }

  public ControllerSpec spec() {
    return spec;
  }

  /** The controller in a few words. */
  public String label() {
    return spec.label(task);
  }

  public Wiring wiring() {
    return task.wiring();
  }

  public ControllerSettings controller() {
    return task.settings();
  }

  public long seed() {
    return task.seed();
  }

  public List<Requirement> requirements() {
    return read.run.requirements;
  }

  /** The logs on which predictors are tested, if there are others than those they learn from. */
  public Optional<DataSource.Logged> validation() {
    return read.data.validation();
  }

  /** The FMU's file. A scenario that only learns from logs needs none. */
  public Optional<Path> fmu() {
    return read.plant.fmu;
  }

  /** Whether a program gave the plant, in place of an FMU. */
  public boolean hasOwnPlant() {
    return read.source.ownPlant.isPresent();
  }

  /** Whether there is a plant to open. */
  public boolean hasPlant() {
    return hasOwnPlant() || fmu().filter(Files::exists).isPresent();
  }

  /** The design that {@code type: saved} names. */
  public Optional<ControllerSpec.Saved> saved() {
    return spec instanceof ControllerSpec.Saved saved ? Optional.of(saved) : Optional.empty();
  }

  /** What is allowed, but probably not meant. */
  public List<String> warnings() {
    return List.copyOf(read.findings.warnings());
  }

  /** Whether a model of its logs stands in for the plant. */
  public boolean runsOnModel() {
    return fmu().isEmpty() && !hasOwnPlant() && !task.experiments();
  }

  /** Whether the controller or its scaling takes training data. */
  public boolean needsData() {
    return spec.learns(task) || task.hasOpenScaling();
  }

  /** Refuses a scenario without a controller. */
  public void requireController() {
    if (spec instanceof ControllerSpec.None) {
      requireDesigned();
    }
  }

  /** Refuses a scenario whose controller is a block, or none. */
  public ControllerSpec.Designed requireDesigned() {
    if (spec instanceof ControllerSpec.Designed designed) {
      return designed;
    }
    throw read.controller.typeError(
        spec instanceof ControllerSpec.None
            ? "is none. Choose a method, such as rokdeepc."
            : "is fmu, a block that is trained already. Choose a method, such as rokdeepc.");
  }

  /** Refuses a scenario whose controller is a block, a PID or none. */
  public void requirePredictive() {
    requireDesigned();
    if (task.isPid()) {
      throw read.controller.typeError(
          "is %s, but this command is for predictive controllers. Choose one, such as narx-mpc."
              .formatted(saved().isPresent() ? "a saved PID" : "pid"));
    }
  }

  /** Refuses a scenario whose controller is a block or a saved design. */
  public void requireTunable() {
    if (saved().isPresent()) {
      throw read.controller.typeError(
          "is saved, a design that is trained already. Tune the scenario that it came from.");
    }
    if (spec instanceof ControllerSpec.Block) {
      requireDesigned();
    }
  }

  /** Refuses a scenario that is good for learning only, before any work is spent on it. */
  public void requireLoop() {
    if (!task.hasLoop() && task.experiments() && !hasOwnPlant()) {
      // The FMU is the greater lack.
      read.plant.requireFmu();
    }
    read.run.requireStopTime();
  }

  /**
   * How to close the loop.
   *
   * @throws InvalidInputException if the scenario has no stop time
   */
  public ClosedLoop.Plan loop() {
    requireLoop();
    ClosedLoop.Plan plan = task.loop();
    // A block's horizon is not known until it is opened.
    return spec instanceof ControllerSpec.Block
        ? new ClosedLoop.Plan(plan.script(), plan.goal(), LONGEST_HORIZON, plan.realTime())
        : plan;
  }

  /** Runs a new controller on a new instance of the plant. A failure is noted in the result. */
  public ClosedLoop closeLoop(PlantModel plant, Controller controller, Progress progress) {
    return ClosedLoop.run(plant, wiring(), loop(), controller, seed(), progress);
  }

  /** The same with the inputs held, and as fast as it goes. */
  public ClosedLoop hold(PlantModel plant) {
    ClosedLoop.Plan plan = new ClosedLoop.Plan(loop().script(), task.goal(), 1, false);
    return ClosedLoop.run(plant, wiring(), plan, new HeldInputs(wiring()), seed(), Progress.NONE);
  }

  /**
   * Opens the FMU and checks the scenario against it. The caller closes it.
   *
   * @throws InvalidInputException if it is missing or broken, or does not fit
   */
  public PlantModel openPlant() {
    PlantModel model =
        read.source
            .ownPlant
            .map(own -> own.apply(wiring()))
            .orElseGet(() -> read.plant.open(task.run().realTime()));
    return Errors.closingOnFailure(model::close, () -> checkAgainst(model));
  }

  /**
   * Does work that has no other use for the plant, on the data if it gathers that. The FMU is
   * opened where it gives the data, or is at hand for trials or for the signals' units.
   */
  public <T> T withDesigner(boolean gathers, Progress progress, Function<Designer, T> work) {
    boolean atHand = hasPlant();
    boolean opens =
        gathers ? task.experiments() || (atHand && task.hasLoop()) : atHand && saved().isEmpty();
    try (PlantModel model = opens ? openPlant() : null) {
      Optional<PlantModel> plant = Optional.ofNullable(model);
      return work.apply(
          gathers
              ? Designer.of(task, plant, progress)
              : new Designer(TrainingData.NONE, plant, progress));
    }
  }

  /** The design that a run would make or load, without the run. */
  public Design design(Progress progress) {
    ControllerSpec.Designed designed = requireDesigned();
    return withDesigner(
        needsData(), progress, designer -> designed.design(task, designer).design());
  }

  /** Checks every variable and value that the scenario names against a plant, and returns that. */
  public PlantModel checkAgainst(PlantModel model) {
    read.findings.plantChecks().forEach(check -> check.accept(model));
    return model;
  }

  /** With what has been chosen for its task. */
  public Scenario with(ControlTask chosen) {
    return new Scenario(read, spec, chosen);
  }

  /** With a controller from elsewhere, for which only the scaling is chosen. */
  public Scenario with(ControllerSpec.Own controller) {
    return new Scenario(read, controller, task.withAuto(task.auto().without(Auto.Key.values())));
  }

  /** Under another seed. What has been chosen stays. */
  public Scenario withSeed(long seed) {
    Scenario fresh = read.source.withSeed(seed).resolve();
    return new Scenario(fresh.read, spec, fresh.task.adopting(task));
  }

  /**
   * With {@code auto} for every key of the controller that may have it, and for the offsets and
   * scales of these signals. What an override has set stays.
   */
  public Scenario opened(List<Channel> signals) {
    ScenarioSource changed = read.source;
    for (String assignment : read.findings.open().opening(signals)) {
      changed = changed.with(assignment, file() + ", as tuned");
    }
    return changed.resolve();
  }

  /** The scenario that repeats this one, with all defaults spelt out, as a file in this folder. */
  public String toYaml(Path folder) {
    // A chosen type has a model, and experiments that design themselves go by what is open. So a
    // repeat must find it open too, unless it is a PID, which needs no experiments once tuned.
    boolean choosesAgain =
        read.asked.hasType()
            || (task.data() instanceof DataSource.Designed && !read.asked.has(Auto.Key.LOOPS));
    return YamlWriter.write(choosesAgain ? read.resolved : resolved(), folder);
  }

  Map<String, Object> resolved() {
    return read.asked.equals(task.auto())
        ? read.resolved
        : ChosenKeys.filledIn(read.resolved, read.asked, task);
  }

  private static void requireKnownVersion(Value version) {
    if (version.wholeNumber() != VERSION) {
      throw version.wrong(VERSION + ", or use a newer rokdeepc");
    }
  }
}
