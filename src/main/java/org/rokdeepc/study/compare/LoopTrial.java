package org.rokdeepc.study.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.control.Status;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.cosim.loop.WithoutDiagnostics;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.design.Design;
import org.rokdeepc.scenario.ReadyController;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.batch.Trial;
import org.rokdeepc.study.batch.Trial.Curve;
import org.rokdeepc.study.batch.Trial.Outcome;
import org.rokdeepc.study.batch.Trial.Role;
import org.rokdeepc.study.run.Runaway;
import org.rokdeepc.study.verdict.Assessment;
import org.rokdeepc.study.verdict.Remedies;
import org.rokdeepc.study.verdict.SolveWarnings;
import org.rokdeepc.study.verdict.Verdict;
import org.rokdeepc.study.verdict.Violations;
import org.rokdeepc.support.Numbers;

/**
 * One closed loop of a comparison.
 *
 * @param yardstick the scenario whose weights score every entry, whatever weights it plans with
 */
record LoopTrial(Scenario scenario, Scenario yardstick, Dataset data, boolean plotted) {
  static Trial run(
      Scenario asked,
      Scenario yardstick,
      Designer designer,
      PlantModel plant,
      Function<Scenario, ClosedLoop> holding,
      boolean plotted) {
    try (ReadyController ready = asked.spec().start(asked.task(), designer)) {
      Scenario scenario = asked.with(ready.task());
      ClosedLoop loop =
          scenario.closeLoop(plant, new WithoutDiagnostics(ready.controller()), Progress.NONE);
      Dataset data =
          ready.design().flatMap(Design::data).orElseGet(() -> designer.samples(ready.task()));
      List<String> doubts =
          Stream.concat(designer.data().warnings().stream(), ready.warnings().get().stream())
              .toList();
      Verdict verdict =
          Assessment.of(
              scenario, loop, () -> holding.apply(scenario), Remedies.of(scenario, false, loop));
      return new LoopTrial(scenario, yardstick, data, plotted).judge(loop, verdict, doubts);
    }
  }

  private Trial judge(ClosedLoop loop, Verdict verdict, List<String> doubts) {
    Trajectory rows = loop.trajectory();
    Metrics metrics = yardstick.task().score(loop);
    Optional<Runaway> runaway = Runaway.find(rows.outputs(), rows.references(), data);
    boolean finite = Double.isFinite(metrics.cost());
    Optional<String> divergence =
        runaway
            .map(at -> at.output() + " ran away at t = " + time(rows, at.row()))
            .or(() -> Optional.of("the cost is not finite.").filter(any -> !finite));
    boolean failed = loop.failure().isPresent();
    Map<String, Double> rmsErrors = new LinkedHashMap<>();
    metrics.tracking().forEach(error -> rmsErrors.put(error.output(), error.rmsError()));
    List<String> warnings = new ArrayList<>(doubts);
    warnings.addAll(loop.warnings());
    warnings.addAll(SolveWarnings.of(loop.solves()));
    return new Trial(
        scenario.seed(),
        failed ? Outcome.FAILED : divergence.isPresent() ? Outcome.DIVERGED : Outcome.COMPLETED,
        verdict.gravest().grade(),
        loop.failure().or(() -> divergence).orElse(""),
        metrics.cost(),
        rmsErrors,
        figures(rows, metrics),
        warnings.stream().distinct().toList(),
        plotted ? curves(rows, runaway.map(Runaway::row).orElse(rows.rowCount())) : List.of());
  }

  private Trial.Loop figures(Trajectory rows, Metrics metrics) {
    Violations violations =
        Violations.of(
            rows, scenario.wiring(), List.of(yardstick.controller(), scenario.controller()));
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

  private static String time(Trajectory rows, int row) {
    return Numbers.brief(rows.time()[row]) + " s.";
  }
}
