package org.rokdeepc.study.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.TrainingSummary;
import org.rokdeepc.cosim.HeldInputs;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.scenario.ControllerSpec;
import org.rokdeepc.scenario.DataSource;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.stage.AutoScaling;
import org.rokdeepc.study.stage.Commissioned;
import org.rokdeepc.study.stage.Stages;
import org.rokdeepc.study.tune.Tuner;
import org.rokdeepc.study.tune.Tuning;
import org.rokdeepc.study.verdict.Assessment;
import org.rokdeepc.study.verdict.Evidence;
import org.rokdeepc.study.verdict.Remedies;
import org.rokdeepc.study.verdict.RequirementCheck;
import org.rokdeepc.study.verdict.SolveWarnings;
import org.rokdeepc.study.verdict.Verdict;

/** One run: gathers data, builds the controller, closes the loop and measures the result. */
public final class SingleRun {
  private SingleRun() {}

  /**
   * Runs a scenario from start to end. A failure of the plant is part of the result.
   *
   * @throws org.rokdeepc.support.InvalidInputException if the FMU or the data cannot be used
   */
  public static RunResult run(Scenario scenario, Progress progress) {
    scenario.requireLoop();
    if (scenario.fmu().isEmpty() && scenario.data() instanceof DataSource.Logged logs) {
      return Rehearsal.run(scenario, logs, progress);
    }
    try (PlantModel plant = scenario.openPlant()) {
      // One that does not learn needs data only for offsets and scales that are auto.
      boolean learns = scenario.spec().learns();
      boolean needsScaling =
          Stream.concat(scenario.wiring().inputs().stream(), scenario.wiring().outputs().stream())
              .anyMatch(it -> scenario.auto().hasOffset(it) || scenario.auto().hasScale(it));
      TrainingData data =
          learns || needsScaling ? Stages.gatherData(scenario, plant, progress) : TrainingData.NONE;
      if (data.failure().isPresent()) {
        ClosedLoop none = ClosedLoop.notStarted(plant, scenario.wiring(), data.failure().get());
        return result(
            scenario,
            plant,
            data,
            new Setup(0, Optional.empty(), List.of()),
            Optional.empty(),
            none);
      }
      if (learns) {
        return run(scenario, plant, data, Stages.trainer(scenario, data), progress);
      }
      Scenario scaled = needsScaling ? Tuner.tune(scenario, data, progress).scenario() : scenario;
      return closeLoop(
          scaled,
          plant,
          TrainingData.NONE,
          () -> Stages.trainer(scaled, data),
          Optional.empty(),
          progress);
    }
  }

  /**
   * Runs with a plant, its data and the trainer of that data, all of which other runs may reuse.
   */
  public static RunResult run(
      Scenario asked, PlantModel plant, TrainingData data, Trainer trainer, Progress progress) {
    Tuning tuning = new Tuner(asked, data, trainer, Optional.of(plant), progress).tune(asked);
    return closeLoop(
        tuning.scenario(),
        plant,
        data,
        () -> trainer,
        Optional.of(tuning).filter(any -> !asked.auto().isEmpty()),
        progress);
  }

  static RunResult closeLoop(
      Scenario scenario,
      PlantModel plant,
      TrainingData data,
      Supplier<Trainer> trainer,
      Optional<Tuning> tuning,
      Progress progress) {
    long start = System.nanoTime();
    try (Commissioned ready = Commissioned.of(scenario, trainer)) {
      double seconds = (System.nanoTime() - start) * 1e-9;
      ClosedLoop loop = Stages.closeLoop(scenario, plant, ready.controller(), progress);
      return result(
          scenario,
          plant,
          data,
          new Setup(seconds, ready.training(), ready.warnings().get()),
          tuning.map(
              how ->
                  new RunResult.Tuned(how, AutoScaling.unscaledCost(scenario, how.asked(), loop))),
          loop);
    }
  }

  private record Setup(double seconds, Optional<TrainingSummary> training, List<String> warnings) {}

  private static RunResult result(
      Scenario scenario,
      PlantModel plant,
      TrainingData data,
      Setup setup,
      Optional<RunResult.Tuned> tuned,
      ClosedLoop loop) {
    List<String> doubts =
        setup.warnings().stream()
            .filter(doubt -> tuned.filter(how -> how.tuning().dispels(doubt)).isEmpty())
            .toList();
    boolean chosen = tuned.flatMap(how -> how.tuning().choice()).isPresent();
    Remedies remedies =
        Remedies.of(scenario, chosen, loop)
            .heeding(setup.training().isPresent() && !chosen ? doubts : List.of());
    Verdict verdict = judge(scenario, plant, loop, remedies);
    List<String> warnings = new ArrayList<>(scenario.warnings());
    warnings.addAll(data.warnings());
    tuned.ifPresent(how -> warnings.addAll(how.tuning().warnings()));
    warnings.addAll(doubts);
    warnings.addAll(loop.warnings());
    warnings.addAll(SolveWarnings.of(loop.solves()));
    warnings.addAll(verdict.warnings());
    return new RunResult(
        scenario.name(),
        plant.name(),
        scenario.spec().label(),
        scenario.seed(),
        scenario.sampleTimeSeconds(),
        data.recordings(),
        data.experiments(),
        loop.trajectory(),
        loop.solves(),
        Stages.measure(scenario, loop),
        verdict,
        scenario.requirements().stream()
            .map(asked -> RequirementCheck.of(asked, loop.trajectory()))
            .toList(),
        setup.seconds(),
        setup.training(),
        tuned,
        scenario.spec().loops(),
        events(scenario),
        limits(scenario),
        safeRanges(scenario),
        warnings.stream().distinct().toList(),
        loop.failure(),
        scenario::toYaml);
  }

  /** Runs the script once more with the inputs held, to know what the controller has gained. */
  private static Verdict judge(
      Scenario scenario, PlantModel plant, ClosedLoop loop, Remedies remedies) {
    if (loop.failure().isPresent()) {
      return Assessment.ofFailure(loop, remedies);
    }
    Wiring wiring = scenario.wiring();
    ClosedLoop.Plan plan = scenario.loop();
    if (scenario.spec() instanceof ControllerSpec.None) {
      return Assessment.ofHolding(
          new Evidence(wiring, scenario.safeRange(), scenario.controller(), plan, loop, loop));
    }
    ClosedLoop held =
        ClosedLoop.run(
            plant,
            wiring,
            new ClosedLoop.Plan(plan.script(), plan.goal(), plan.horizon(), false),
            new HeldInputs(wiring),
            scenario.seed(),
            Progress.NONE);
    return Assessment.of(
        new Evidence(wiring, scenario.safeRange(), scenario.controller(), plan, loop, held),
        remedies);
  }

  public static List<RunResult.EventMark> events(Scenario scenario) {
    return scenario.loop().script().events().stream()
        .map(event -> new RunResult.EventMark(event.time(), event.label()))
        .toList();
  }

  public static List<RunResult.Limit> limits(Scenario scenario) {
    return limits(
        Stream.concat(scenario.wiring().inputs().stream(), scenario.wiring().outputs().stream()));
  }

  private static List<RunResult.Limit> safeRanges(Scenario scenario) {
    List<Channel> outputs = scenario.wiring().outputs();
    OutputRange safe = scenario.safeRange();
    return limits(
        IntStream.range(0, outputs.size())
            .mapToObj(o -> outputs.get(o).withBounds(safe.low(o), safe.high(o))));
  }

  private static List<RunResult.Limit> limits(Stream<Channel> signals) {
    return signals
        .map(SingleRun::limit)
        .filter(limit -> limit.min().isPresent() || limit.max().isPresent())
        .toList();
  }

  private static RunResult.Limit limit(Channel channel) {
    return new RunResult.Limit(channel.name(), ifFinite(channel.min()), ifFinite(channel.max()));
  }

  private static OptionalDouble ifFinite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
