package org.rokdeepc.study.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.LinearConstraint;
import org.rokdeepc.control.Status;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.batch.Trial;
import org.rokdeepc.study.batch.Trial.Curve;
import org.rokdeepc.study.batch.Trial.Outcome;
import org.rokdeepc.study.batch.Trial.Role;
import org.rokdeepc.study.run.Runaway;
import org.rokdeepc.study.stage.Commissioned;
import org.rokdeepc.study.stage.Stages;
import org.rokdeepc.study.stage.WithoutDiagnostics;
import org.rokdeepc.study.verdict.SolveWarnings;
import org.rokdeepc.study.verdict.Violations;
import org.rokdeepc.support.Numbers;

/**
 * One closed loop of a comparison.
 *
 * @param yardstick the scenario whose weights score every entry, whatever weights it plans with
 */
record LoopTrial(Scenario scenario, Scenario yardstick, TrainingData data, boolean plotted) {

  Trial run(PlantModel plant, Trainer trainer) {
    try (Commissioned ready = Commissioned.of(scenario, () -> trainer)) {
      Controller quick = new WithoutDiagnostics(ready.controller());
      return judge(Stages.closeLoop(scenario, plant, quick, Progress.NONE), ready.warnings().get());
    }
  }

  private Trial judge(ClosedLoop loop, List<String> doubts) {
    Trajectory rows = loop.trajectory();
    Metrics metrics = Stages.measure(yardstick, loop);
    Optional<Runaway> runaway =
        Runaway.find(
            rows.outputs(), rows.references(), data.dataset(scenario.wiring().inputDelay()));
    Optional<String> divergence =
        runaway
            .map(at -> at.output() + " ran away at t = " + time(rows, at.row()))
            .or(() -> Optional.of("the cost is not finite.").filter(any -> !isFinite(metrics)));
    boolean failed = loop.failure().isPresent();
    Map<String, Double> rmsErrors = new LinkedHashMap<>();
    metrics.tracking().forEach(error -> rmsErrors.put(error.output(), error.rmsError()));
    List<String> warnings = new ArrayList<>(data.warnings());
    warnings.addAll(doubts);
    warnings.addAll(loop.warnings());
    warnings.addAll(SolveWarnings.of(loop.solves()));
    return new Trial(
        scenario.seed(),
        failed ? Outcome.FAILED : divergence.isPresent() ? Outcome.DIVERGED : Outcome.COMPLETED,
        loop.failure().or(() -> divergence).orElse(""),
        metrics.cost(),
        rmsErrors,
        figures(rows, metrics),
        warnings.stream().distinct().toList(),
        plotted ? curves(rows, runaway.map(Runaway::row).orElse(rows.rowCount())) : List.of());
  }

  private Trial.Loop figures(Trajectory rows, Metrics metrics) {
    List<LinearConstraint> limits =
        Stream.of(yardstick, scenario)
            .flatMap(either -> either.controller().outputConstraints().stream())
            .distinct()
            .toList();
    Violations violations = Violations.of(rows.outputs(), scenario.wiring().outputs(), limits);
    return new Trial.Loop(
        metrics.worstSteadyErrorPercent(),
        metrics.worstOvershootPercent(),
        metrics.worstSettlingSeconds(),
        violations.percent(),
        violations.largest(),
        metrics.statusCounts().isEmpty() ? Double.NaN : metrics.solveTimes().medianSeconds(),
        metrics.statusCounts().getOrDefault(Status.FAILED.label(), 0));
  }

  /** A run that diverges is cut off there, or it would flatten all the others in a plot. */
  private static List<Curve> curves(Trajectory rows, int shown) {
    return Stream.of(
            curves(Role.TARGET, rows.references(), rows, rows.rowCount()),
            curves(Role.OUTPUT, rows.outputs(), rows, shown),
            curves(Role.INPUT, rows.inputs(), rows, Math.max(0, shown - 1)),
            curves(Role.RECORDED, rows.recorded(), rows, shown))
        .flatMap(List::stream)
        .toList();
  }

  private static List<Curve> curves(Role role, List<Series> signals, Trajectory rows, int shown) {
    return signals.stream().map(signal -> Curve.of(role, signal, rows.time(), shown)).toList();
  }

  private static boolean isFinite(Metrics metrics) {
    return Double.isFinite(metrics.cost());
  }

  private static String time(Trajectory rows, int row) {
    return Numbers.brief(rows.time()[row]) + " s.";
  }
}
