package org.rokdeepc.report.run;

import static org.rokdeepc.report.format.Quantities.count;
import static org.rokdeepc.report.format.Quantities.duration;
import static org.rokdeepc.report.format.Quantities.number;
import static org.rokdeepc.report.format.Quantities.percent;
import static org.rokdeepc.report.format.Quantities.withUnit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rokdeepc.control.TrainingSummary;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.report.tune.ChoiceFigures;
import org.rokdeepc.report.tune.TuningFigures;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.support.Numbers;

/** A run's figures in words, shared by the console and the page so that they agree. */
record RunFigures(RunResult result) {

  String subject() {
    return result.plant()
        + " under "
        + result.controller()
        + (choice().isPresent() ? ", chosen by auto" : "");
  }

  String cost() {
    return number(result.metrics().cost());
  }

  /** Where scales were chosen from the data: the cost that compares with a run which gives none. */
  Optional<String> unscaledCost() {
    OptionalDouble cost =
        result.tuned().map(RunResult.Tuned::unscaledCost).orElse(OptionalDouble.empty());
    return cost.stream()
        .filter(Double::isFinite)
        .mapToObj(it -> number(it) + " with 1 for each auto scale")
        .findFirst();
  }

  Optional<TuningFigures> tuning() {
    return result.tuned().map(tuned -> new TuningFigures(tuned.tuning()));
  }

  Optional<ChoiceFigures> choice() {
    return tuning().flatMap(TuningFigures::choice);
  }

  String extent() {
    double[] time = result.trajectory().time();
    double seconds = time.length == 0 ? 0 : time[time.length - 1] - time[0];
    return count(Math.max(0, time.length - 1), "sample") + " in " + Numbers.brief(seconds) + " s";
  }

  String training() {
    int experiments = result.data().size();
    if (experiments == 0) {
      return "none";
    }
    return count(RunSummary.trainingSamples(result), "sample")
        + (experiments > 1 ? " in " + experiments + " experiments" : "");
  }

  /** "1000 landmarks, leaving out 2e-5 of the kernel's trace", where the low-rank form was used. */
  Optional<String> lowRank() {
    return result
        .training()
        .flatMap(TrainingSummary::approximation)
        .map(
            form ->
                count(form.rank(), "landmark")
                    + ", leaving out "
                    + Numbers.rounded(form.error(), 2)
                    + " of the kernel's trace");
  }

  /** "dU beyond in 183 samples, by up to 0.0016 pu", where outputs have bounds. */
  Optional<String> outputLimits() {
    return Excess.of(result).stream()
        .map(
            excess ->
                excess.output()
                    + (excess.samples() == 0
                        ? " kept within"
                        : " beyond in %s samples, by up to %s"
                            .formatted(
                                excess.samples(), inUnitOf(excess.output(), excess.largest()))))
        .reduce((first, second) -> first + "; " + second);
  }

  Optional<String> realTime() {
    return result
        .metrics()
        .realTime()
        .map(
            paced ->
                paced.missed()
                    + " of "
                    + count(paced.samples(), "sample")
                    + " missed, longest latency "
                    + duration(paced.longestLatencySeconds()));
  }

  /** The most frequent first: "248 optimal, 2 iteration-limit". */
  String statuses() {
    return new TreeMap<>(result.metrics().statusCounts())
        .entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .map(status -> status.getValue() + " " + status.getKey())
            .collect(Collectors.joining(", "));
  }

  String solveTimes() {
    Metrics.SolveTimes times = result.metrics().solveTimes();
    return "median %s, p99 %s, max %s (sample time %s)"
        .formatted(
            duration(times.medianSeconds()),
            duration(times.p99Seconds()),
            duration(times.maxSeconds()),
            duration(result.sampleTimeSeconds()));
  }

  String inUnitOf(String output, double value) {
    return withUnit(
        value,
        result.trajectory().outputs().stream()
            .filter(series -> series.name().equals(output))
            .map(Series::unit)
            .findFirst()
            .orElse(""));
  }

  ReportTable tracking() {
    return new ReportTable(
        List.of("Output", "RMS error", "Largest error"),
        result.metrics().tracking().stream()
            .map(
                error ->
                    List.of(
                        error.output(),
                        inUnitOf(error.output(), error.rmsError()),
                        inUnitOf(error.output(), error.maxError())))
            .toList());
  }

  ReportTable steps() {
    return new ReportTable(
        List.of("Output", "At", "Step", "Steady error", "Overshoot", "Settling"),
        result.metrics().steps().stream().map(this::stepRow).toList());
  }

  private List<String> stepRow(Metrics.Step step) {
    return List.of(
        step.output(),
        Numbers.brief(step.time()) + " s",
        number(step.from()) + " to " + inUnitOf(step.output(), step.to()),
        inUnitOf(step.output(), step.steadyError())
            + " ("
            + percent(step.steadyErrorPercent())
            + ")",
        percent(step.overshootPercent()),
        step.settlingSeconds().isPresent()
            ? duration(step.settlingSeconds().getAsDouble())
            : "not settled");
  }
}
