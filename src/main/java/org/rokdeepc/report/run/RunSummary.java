package org.rokdeepc.report.run;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.rokdeepc.control.Solution;
import org.rokdeepc.control.TrainingSummary;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.cosim.loop.SolveRecord;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.tune.TuningFigures;
import org.rokdeepc.report.verify.MarginFigures;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.support.Version;

/**
 * The fields of a run's summary.json. A record's components are keys in it, and must keep their
 * names.
 */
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
        .with("rokdeepc", Version.CURRENT)
        .with("provenance", result.designed().map(it -> it.design().provenance()))
        .with("sampleTimeSeconds", result.sampleTimeSeconds())
        .with("rows", result.trajectory().rowCount())
        .with("realisedCost", metrics.cost())
        .with("bill", metrics.bill())
        .with("tracking", metrics.tracking())
        .with("steps", metrics.steps())
        .with("outputLimits", result.verdict().violations().each())
        .with("activeLimits", result.verdict().activeLimits())
        .with("harmonics", result.verdict().harmonics())
        .with("solver", solver(result))
        .with("realTime", metrics.realTime())
        .with("lowRank", result.training().flatMap(TrainingSummary::approximation))
        .with("observer", result.training().map(TrainingSummary::observerGains).orElse(List.of()))
        .with("loops", result.loops())
        .with("modelMargins", result.tuned().map(it -> new MarginFigures(it.margins()).json()))
        .with("guarantee", Bounds.of(result.solves()).map(Bounds::json))
        .with("tuning", result.tuned().map(RunSummary::tuning))
        .with("data", new ExperimentFigures(result).json(data(result)))
        .with("events", RunFigures.EVENTS.json(result.events()))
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
}
