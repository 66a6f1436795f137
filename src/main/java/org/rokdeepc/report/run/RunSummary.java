package org.rokdeepc.report.run;

import java.util.Arrays;
import java.util.TreeMap;
import org.rokdeepc.control.OffsetFree;
import org.rokdeepc.control.Solution;
import org.rokdeepc.control.TrainingSummary;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.cosim.loop.SolveRecord;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.tune.PidFigures;
import org.rokdeepc.report.tune.TuningFigures;
import org.rokdeepc.study.run.RunResult;

/** The fields of a run's summary.json. */
final class RunSummary {

  private RunSummary() {}

  static Json json(RunResult result, Json summary) {
    Metrics metrics = result.metrics();
    return summary
        .with("complete", result.isComplete())
        .with("failure", result.failure())
        .with("verdict", new VerdictFigures(result).json())
        .with("requirementsPassed", result.meetsRequirements())
        .with("requirements", new RequirementFigures(result.requirements()).json())
        .with("scenario", result.name())
        .with("plant", result.plant())
        .with("controller", result.controller())
        .with("seed", result.seed())
        .with("sampleTimeSeconds", result.sampleTimeSeconds())
        .with("rows", result.trajectory().rowCount())
        .with("realisedCost", metrics.cost())
        .with("tracking", metrics.tracking().stream().map(RunSummary::tracking).toList())
        .with("steps", metrics.steps().stream().map(RunSummary::step).toList())
        .with("outputLimits", Excess.of(result).stream().map(Excess::json).toList())
        .with("solver", solver(result))
        .with("realTime", metrics.realTime().map(RunSummary::realTime))
        .with(
            "lowRank",
            result.training().flatMap(TrainingSummary::approximation).map(RunSummary::lowRank))
        .with(
            "observer",
            result.training().stream()
                .flatMap(training -> training.observerGains().stream())
                .map(RunSummary::gains)
                .toList())
        .with("loops", new PidFigures(result.loops()).json())
        .with("guarantee", Bounds.of(result.solves()).map(Bounds::json))
        .with("tuning", result.tuned().map(RunSummary::tuning))
        .with("data", new ExperimentFigures(result).json(data(result)))
        .with("events", result.events().stream().map(RunSummary::event).toList())
        .with("warnings", result.warnings());
  }

  static int trainingSamples(RunResult result) {
    return result.data().stream().mapToInt(Recording::sampleCount).sum();
  }

  static long lateSolves(RunResult result) {
    return result.solves().stream()
        .filter(solve -> solve.seconds() > result.sampleTimeSeconds())
        .count();
  }

  private static Json tuning(RunResult.Tuned tuned) {
    return new TuningFigures(tuned.tuning())
        .json(new Json().with("unscaledCost", tuned.unscaledCost()));
  }

  private static Json data(RunResult result) {
    double[] distances = result.solves().stream().mapToDouble(SolveRecord::dataDistance).toArray();
    return new Json()
        .with("samples", trainingSamples(result))
        .with("experiments", result.data().size())
        .with("maxDistance", Arrays.stream(distances).filter(Double::isFinite).max())
        .with(
            "farSolves", Arrays.stream(distances).filter(d -> d > Solution.FAR_FROM_DATA).count());
  }

  private static Json solver(RunResult result) {
    Metrics.SolveTimes times = result.metrics().solveTimes();
    return new Json()
        .with("solves", result.solves().size())
        .with("statuses", new TreeMap<>(result.metrics().statusCounts()))
        .with("setupSeconds", result.setupSeconds())
        .with(
            "firstSeconds", result.solves().stream().mapToDouble(SolveRecord::seconds).findFirst())
        .with("medianSeconds", times.medianSeconds())
        .with("p99Seconds", times.p99Seconds())
        .with("maxSeconds", times.maxSeconds())
        .with("slowerThanSampleTime", lateSolves(result));
  }

  private static Json realTime(Metrics.RealTime paced) {
    return new Json()
        .with("samples", paced.samples())
        .with("missed", paced.missed())
        .with("longestLatencySeconds", paced.longestLatencySeconds());
  }

  private static Json lowRank(TrainingSummary.Approximation form) {
    return new Json().with("rank", form.rank()).with("error", form.error());
  }

  private static Json gains(OffsetFree gains) {
    return new Json()
        .with("filterGain", gains.filterGain())
        .with("disturbanceGain", gains.disturbanceGain())
        .with("integralGain", gains.integralGain());
  }

  private static Json tracking(Metrics.Tracking tracking) {
    return new Json()
        .with("output", tracking.output())
        .with("rmsError", tracking.rmsError())
        .with("maxError", tracking.maxError());
  }

  private static Json step(Metrics.Step step) {
    return new Json()
        .with("output", step.output())
        .with("time", step.time())
        .with("from", step.from())
        .with("to", step.to())
        .with("steadyError", step.steadyError())
        .with("steadyErrorPercent", step.steadyErrorPercent())
        .with("overshootPercent", step.overshootPercent())
        .with("settlingSeconds", step.settlingSeconds());
  }

  private static Json event(RunResult.EventMark event) {
    return new Json().with("time", event.time()).with("label", event.label());
  }
}
