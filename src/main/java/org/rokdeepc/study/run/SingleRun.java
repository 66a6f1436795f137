package org.rokdeepc.study.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.commission.tune.AutoScaling;
import org.rokdeepc.commission.tune.Tuning;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.TrainingSummary;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.cosim.loop.WithoutDiagnostics;
import org.rokdeepc.design.Design;
import org.rokdeepc.scenario.ControllerSpec;
import org.rokdeepc.scenario.LoopUnderTest;
import org.rokdeepc.scenario.ReadyController;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.margins.InputMargins;
import org.rokdeepc.study.verdict.Assessment;
import org.rokdeepc.study.verdict.Remedies;
import org.rokdeepc.study.verdict.RequirementCheck;
import org.rokdeepc.study.verdict.SolveWarnings;
import org.rokdeepc.study.verdict.Verdict;
import org.rokdeepc.task.ControlTask;

/** One run: gathers data, builds the controller, closes the loop and measures the result. */
public final class SingleRun {
  /**
   * What is doubtful about the plant of a run.
   *
   * @param unproven whether it is a model of a log that does not show the real one
   */
  public record Caveats(List<String> warnings, boolean unproven) {
    public static final Caveats NONE = new Caveats(List.of(), false);
  }

  /** Further work, while a run's plant and controller are at hand. */
  public interface Sequel {
    Sequel NONE = loop -> List.of();

    /** Returns the margins that the run's result is to have, if any. */
    List<InputMargins> after(LoopUnderTest loop);

    /** The margins on the learned model, where {@code auto} chose the controller. */
    static Sequel modelMargins(Progress progress) {
      return loop ->
          loop.ready().tuning().flatMap(Tuning::choice).isPresent()
              ? ModelInTheLoop.margins(loop, progress)
              : List.of();
    }
  }

  private SingleRun() {}

  /**
   * Runs a scenario from start to end. A failure of the plant is part of the result.
   *
   * @throws org.rokdeepc.support.InvalidInputException if the FMU or the data cannot be used
   */
  public static RunResult run(Scenario scenario, Progress progress) {
    return run(scenario, progress, Sequel.NONE);
  }

  /** The same, and then further work on its plant and controller, unless it never had one. */
  public static RunResult run(Scenario scenario, Progress progress, Sequel sequel) {
    scenario.requireLoop();
    if (scenario.runsOnModel()) {
      return ModelInTheLoop.run(scenario, progress, sequel);
    }
    try (PlantModel plant = scenario.openPlant()) {
      return run(scenario, plant, progress, sequel);
    }
  }

  /** Runs a new controller of the same kind, on one member of the plant's family. */
  public static RunResult again(LoopUnderTest tested, Map<String, String> member) {
    Scenario scenario = tested.scenario().with(tested.scenario().task().on(member));
    ClosedLoop loop =
        tested
            .ready()
            .withAnother(
                it ->
                    scenario.closeLoop(tested.plant(), new WithoutDiagnostics(it), Progress.NONE));
    return result(scenario, tested.plant(), TrainingData.NONE, Setup.NONE, loop);
  }

  /** The same on a plant that is open already. */
  public static RunResult run(
      Scenario scenario, PlantModel plant, Progress progress, Sequel sequel) {
    TrainingData data =
        scenario.needsData()
            ? Designer.gather(scenario.task(), Optional.of(plant), progress)
            : TrainingData.NONE;
    if (data.failure().isPresent()) {
      ClosedLoop none =
          ClosedLoop.notStarted(plant, scenario.wiring(), scenario.loop(), data.failure().get());
      return result(scenario, plant, data, Setup.NONE, none);
    }
    return run(
        scenario,
        new Designer(data, Optional.of(plant), progress),
        ready -> plant,
        Caveats.NONE,
        progress,
        sequel);
  }

  /**
   * Runs with a designer that other runs may reuse.
   *
   * @param plants gives the plant on which to run the controller; the caller closes it
   * @param sequel further work, while the controller is at hand
   */
  public static RunResult run(
      Scenario asked,
      Designer designer,
      Function<ReadyController, PlantModel> plants,
      Caveats caveats,
      Progress progress,
      Sequel sequel) {
    long start = System.nanoTime();
    try (ReadyController ready = asked.spec().start(asked.task(), designer)) {
      double seconds =
          (System.nanoTime() - start) * 1e-9 - ready.tuning().map(Tuning::seconds).orElse(0.0);
      Scenario scenario = asked.with(ready.task());
      PlantModel plant = plants.apply(ready);
      ClosedLoop loop = scenario.closeLoop(plant, ready.controller(), progress);
      // Data that served for the scaling alone is no part of the result.
      TrainingData data = asked.spec().learns(asked.task()) ? designer.data() : TrainingData.NONE;
      List<InputMargins> margins = sequel.after(new LoopUnderTest(scenario, plant, ready, data));
      Optional<RunResult.Tuned> tuned =
          ready
              .tuning()
              .map(how -> new RunResult.Tuned(how, AutoScaling.unscaledCost(how, loop), margins));

      List<String> doubts =
          Stream.concat(caveats.warnings().stream(), data.warnings().stream()).toList();
      Setup setup =
          new Setup(
              seconds,
              ready.design(),
              ready.training(),
              tuned,
              ready.warnings().get(),
              caveats.unproven());
      return result(scenario, plant, data.withWarnings(doubts), setup, loop);
    }
  }

  private record Setup(
      double seconds,
      Optional<Design> design,
      Optional<TrainingSummary> training,
      Optional<RunResult.Tuned> tuned,
      List<String> warnings,
      boolean unproven) {
    static final Setup NONE =
        new Setup(0, Optional.empty(), Optional.empty(), Optional.empty(), List.of(), false);
  }

  private static RunResult result(
      Scenario scenario, PlantModel plant, TrainingData data, Setup setup, ClosedLoop loop) {
    Optional<Tuning> tuning = setup.tuned().map(RunResult.Tuned::tuning);
    List<String> doubts =
        setup.warnings().stream()
            .filter(doubt -> tuning.filter(how -> how.dispels(doubt)).isEmpty())
            .toList();
    boolean chosen = tuning.flatMap(Tuning::choice).isPresent();
    Remedies remedies =
        Remedies.of(scenario, chosen, loop)
            .heeding(setup.training().isPresent() && !chosen ? doubts : List.of());
    Verdict judged = Assessment.of(scenario, loop, () -> scenario.hold(plant), remedies);
    Verdict verdict = setup.unproven() ? judged.unproven() : judged;
    List<String> warnings = new ArrayList<>(scenario.warnings());
    warnings.addAll(data.warnings());
    setup.design().ifPresent(design -> warnings.addAll(design.warnings()));
    warnings.addAll(doubts);
    warnings.addAll(loop.warnings());
    warnings.addAll(SolveWarnings.of(loop.solves()));
    warnings.addAll(verdict.warnings());
    setup.tuned().ifPresent(it -> warnings.addAll(ModelInTheLoop.warnings(it.margins())));
    Optional<Path> saved = scenario.saved().map(ControllerSpec.Saved::file);
    return new RunResult(
        scenario.name(),
        plant.name(),
        scenario.label(),
        scenario.seed(),
        scenario.task().sampleTimeSeconds(),
        data.recordings(),
        data.experiments(),
        loop.trajectory(),
        loop.solves(),
        scenario.task().score(loop),
        verdict,
        scenario.requirements().stream()
            .map(asked -> RequirementCheck.of(asked, loop.trajectory()))
            .toList(),
        setup.seconds(),
        setup.training(),
        setup.tuned(),
        setup.design().map(it -> new RunResult.Designed(it.warning(verdict.unfitness()), saved)),
        tracked(scenario.task()),
        scenario.loop().script().events(),
        limits(scenario),
        safeRanges(scenario),
        warnings.stream().distinct().toList(),
        loop.failure(),
        scenario::toYaml);
  }

  public static List<Channel> limits(Scenario scenario) {
    return limits(
        Stream.concat(scenario.wiring().inputs().stream(), scenario.wiring().outputs().stream()));
  }

  private static List<String> tracked(ControlTask task) {
    List<String> names = task.wiring().outputNames();
    return names.stream().filter(it -> task.tracks(names.indexOf(it))).toList();
  }

  private static List<Channel> safeRanges(Scenario scenario) {
    List<Channel> outputs = scenario.wiring().outputs();
    OutputRange safe = scenario.task().run().safeRange();
    return limits(
        IntStream.range(0, outputs.size())
            .mapToObj(o -> outputs.get(o).withBounds(safe.low(o), safe.high(o))));
  }

  private static List<Channel> limits(Stream<Channel> signals) {
    return signals.filter(it -> Double.isFinite(it.min()) || Double.isFinite(it.max())).toList();
  }
}
