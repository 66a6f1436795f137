package org.rokdeepc.report.run;

import static org.rokdeepc.report.format.Quantities.count;
import static org.rokdeepc.report.format.Quantities.duration;
import static org.rokdeepc.report.format.Quantities.durationOr;
import static org.rokdeepc.report.format.Quantities.instant;
import static org.rokdeepc.report.format.Quantities.number;
import static org.rokdeepc.report.format.Quantities.percent;
import static org.rokdeepc.report.format.Quantities.withUnit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rokdeepc.control.TrainingSummary;
import org.rokdeepc.cosim.Event;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.report.design.DesignFigures;
import org.rokdeepc.report.format.Quantities;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.report.format.RowLayout;
import org.rokdeepc.report.tune.ChoiceFigures;
import org.rokdeepc.report.tune.TuningFigures;
import org.rokdeepc.report.verify.MarginFigures;
import org.rokdeepc.study.margins.InputMargins;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.verdict.Violations;
import org.rokdeepc.support.Numbers;

/** A run's figures in words, shared by the console and the page so that they agree. */
record RunFigures(RunResult result) {
  static final RowLayout<Event> EVENTS =
      new RowLayout<Event>()
          .figure("Change", "label", Event::label)
          .figure("At", "time", Event::time, Quantities::instant);

  String subject() {
    return result.plant()
        + " under "
        + result.controller()
        + (choice().isPresent() ? ", chosen by auto" : "");
  }

  /** How the controller was made and how it solved, by label. */
  Map<String, String> details() {
    Map<String, String> facts = new LinkedHashMap<>();
    // Where scales were chosen from the data, this cost compares with a run which gives none.
    result.tuned().stream()
        .flatMapToDouble(tuned -> tuned.unscaledCost().stream())
        .filter(Double::isFinite)
        .forEach(cost -> facts.put("Unscaled cost", number(cost) + " with 1 for each auto scale"));
    List<InputMargins> margins = result.tuned().map(RunResult.Tuned::margins).orElse(List.of());
    if (!margins.isEmpty()) {
      facts.put("Margins", new MarginFigures(margins).line() + " (on the learned model)");
    }
    boolean ran = result.trajectory().rowCount() > 1;
    facts.put(
        "Training data",
        training() + (ran ? ", set-up in " + duration(result.setupSeconds()) : ""));
    facts.put("Experiments", new ExperimentFigures(result).mishaps());
    result
        .training()
        .flatMap(TrainingSummary::approximation)
        .ifPresent(form -> facts.put("Low-rank form", lowRank(form)));
    if (!result.solves().isEmpty()) {
      facts.put("Solves", statuses());
      facts.put("Solve time", solveTimes());
    }
    result.metrics().realTime().ifPresent(paced -> facts.put("Real time", realTime(paced)));
    facts.values().removeIf(String::isEmpty);
    return facts;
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

  private String training() {
    int experiments = result.data().size();
    if (experiments == 0) {
      return result
          .designed()
          .filter(it -> it.design().data().isPresent())
          .map(it -> DesignFigures.trainingData(it.design()) + ", from the design")
          .orElse("none");
    }
    return count(RunSummary.trainingSamples(result), "sample")
        + (experiments > 1 ? " in " + experiments + " experiments" : "");
  }

  private static String lowRank(TrainingSummary.Approximation form) {
    return "%s, leaving out %s of the kernel's trace"
        .formatted(count(form.rank(), "landmark"), Numbers.rounded(form.error(), 2));
  }

  /** "dU beyond in 183 samples, by up to 0.0016 pu", where outputs have bounds. */
  Optional<String> outputLimits() {
    return result.verdict().violations().each().stream()
        .map(RunFigures::excess)
        .reduce((all, next) -> all + "; " + next);
  }

  private static String excess(Violations.Excess it) {
    return it.samples() == 0
        ? it.output() + " kept within"
        : "%s beyond in %s samples, by up to %s"
            .formatted(it.output(), it.samples(), withUnit(it.largest(), it.unit()));
  }

  private static String realTime(Metrics.RealTime paced) {
    return "%s of %s missed, longest latency %s"
        .formatted(
            paced.missed(),
            count(paced.samples(), "sample"),
            duration(paced.longestLatencySeconds()));
  }

  /** The most frequent first: "248 optimal, 2 iteration-limit". */
  private String statuses() {
    return new TreeMap<>(result.metrics().statusCounts())
        .entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .map(status -> status.getValue() + " " + status.getKey())
            .collect(Collectors.joining(", "));
  }

  private String solveTimes() {
    Metrics.SolveTimes times = result.metrics().solveTimes();
    return "median %s, p99 %s, max %s (sample time %s)"
        .formatted(
            duration(times.medianSeconds()),
            duration(times.p99Seconds()),
            duration(times.maxSeconds()),
            duration(result.sampleTimeSeconds()));
  }

  String inUnitOf(String output, double value) {
    return withUnit(value, result.trajectory().series(output).unit());
  }

  /** Whether any output has a reference to follow, and not just limits or a price. */
  boolean tracksAny() {
    return !result.tracked().isEmpty();
  }

  ReportTable tracking() {
    return new RowLayout<Metrics.Tracking>()
        .column("Output", Metrics.Tracking::output)
        .column("RMS error", it -> inUnitOf(it.output(), it.rmsError()))
        .column("Largest error", it -> inUnitOf(it.output(), it.maxError()))
        .table(result.metrics().tracking());
  }

  ReportTable steps() {
    return new RowLayout<Metrics.Step>()
        .column("Output", Metrics.Step::output)
        .column("At", it -> instant(it.time()))
        .column("Step", it -> number(it.from()) + " to " + inUnitOf(it.output(), it.to()))
        .column("Steady error", this::steadyError)
        .column("Overshoot", it -> percent(it.overshootPercent()))
        .column("Settling", it -> durationOr(it.settlingSeconds(), "not settled"))
        .table(result.metrics().steps());
  }

  private String steadyError(Metrics.Step step) {
    String share = percent(step.steadyErrorPercent());
    return inUnitOf(step.output(), step.steadyError()) + " (" + share + ")";
  }
}
