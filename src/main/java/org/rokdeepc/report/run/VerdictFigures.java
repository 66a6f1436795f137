package org.rokdeepc.report.run;

import static org.rokdeepc.report.format.Quantities.duration;
import static org.rokdeepc.report.format.Quantities.durationOr;
import static org.rokdeepc.report.format.Quantities.number;
import static org.rokdeepc.report.format.Quantities.percent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.report.format.ConsoleLines;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.format.Quantities;
import org.rokdeepc.report.format.RowLayout;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.report.html.Page.Figure;
import org.rokdeepc.report.tune.ChoiceFigures;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.verdict.Verdict;
import org.rokdeepc.study.verdict.Verdict.Finding;
import org.rokdeepc.study.verdict.Verdict.Grade;
import org.rokdeepc.study.verdict.Verdict.Recovery;
import org.rokdeepc.support.DoubleArrays;

/** The verdict and its figures, with which the console, the page and the summary open. */
record VerdictFigures(RunResult result, Verdict verdict, Metrics metrics, RunFigures figures) {
  private static final String COST_MEANS =
      "the sum of the weighted squares of errors, inputs and moves";

  private static final int MOST_LIMITS = 2;

  /** One headline figure: a labelled line on the console, and cards on the page. */
  private record Headline(String label, String line, Figure... cards) {}

  VerdictFigures(RunResult result) {
    this(result, result.verdict(), result.metrics(), new RunFigures(result));
  }

  void addTo(ConsoleLines lines) {
    List<Finding> findings = verdict.findings();
    for (Finding finding : findings) {
      lines.add(finding.equals(findings.get(0)) ? "Verdict" : "", finding.statement());
    }
    remedy().ifPresent(remedy -> lines.add("Remedy", remedy));
    if (result.isComplete()) {
      headlines().forEach(headline -> lines.add(headline.label(), headline.line()));
      lines.add("", "(" + costMeans() + "; lower is better)");
    }
  }

  void addTo(Page page) {
    Finding gravest = verdict.gravest();
    List<String> sentences = new ArrayList<>();
    verdict.findings().stream().skip(1).map(Finding::statement).forEach(sentences::add);
    result.failure().ifPresent(cause -> sentences.add("This run is incomplete: " + cause));
    remedy().ifPresent(remedy -> sentences.add("Likeliest remedy: " + remedy));
    Page.Tone tone = gravest.grade().isBad() ? Page.Tone.FAILURE : Page.Tone.WARNING;
    page.verdict(
        gravest.grade().compareTo(Grade.KEEPS_LIMITS) >= 0 ? Page.Tone.SUCCESS : tone,
        gravest.grade().title() + ":",
        gravest.evidence(),
        sentences);
    if (result.isComplete()) {
      List<Figure> cards = new ArrayList<>();
      if (metrics.steps().isEmpty() && figures.tracksAny()) {
        metrics.tracking().stream().limit(2).map(this::card).forEach(cards::add);
      }
      headlines().forEach(headline -> cards.addAll(List.of(headline.cards())));
      page.figures(cards);
      page.note("The cost is " + costMeans() + ", over the run. Lower is better.");
    }
  }

  RowLayout<Recovery> recoveries() {
    return new RowLayout<Recovery>()
        .figure("Output", "output", Recovery::output)
        .figure("Event at", "time", Recovery::time, Quantities::instant)
        .field("largestError", Recovery::deviation)
        .column("Largest error", it -> figures.inUnitOf(it.output(), it.deviation()))
        .figure("Recovery", "seconds", Recovery::seconds, it -> durationOr(it, "not back"));
  }

  Json json() {
    Finding gravest = verdict.gravest();
    return json(gravest)
        .with("usable", !gravest.grade().isBad())
        .with("findings", verdict.findings().stream().map(VerdictFigures::json).toList())
        .with("steadyErrorPercent", ifComplete(metrics.worstSteadyErrorPercent()))
        .with("overshootPercent", ifComplete(metrics.worstOvershootPercent()))
        .with("settlingSeconds", ifComplete(metrics.worstSettlingSeconds()))
        .with("violationPercent", verdict.violations().percent())
        .with("heldCost", verdict.heldCost())
        .with("scoreOverPid", figures.choice().flatMap(ChoiceFigures::scoreOverPid))
        .with("recoveries", recoveries().json(verdict.recoveries()));
  }

  private List<Headline> headlines() {
    List<Headline> all = new ArrayList<>();
    if (!metrics.steps().isEmpty()) {
      all.add(worstStep());
    }
    verdict.recoveries().stream()
        .max(Comparator.comparingDouble(it -> it.seconds().orElse(Double.POSITIVE_INFINITY)))
        .ifPresent(it -> all.add(worstEvent(it)));
    figures.outputLimits().ifPresent(it -> all.add(outputLimits(it)));
    verdict.activeLimits().stream()
        .sorted(Comparator.comparingDouble(it -> -Math.abs(it.cost())))
        .limit(MOST_LIMITS)
        .map(this::activeLimit)
        .forEach(all::add);
    verdict.harmonics().stream()
        .map(HarmonicFigures::new)
        .map(it -> headline(it.card(), ", "))
        .forEach(all::add);
    if (Double.isFinite(metrics.bill())) {
      all.add(headline(new Figure("Bill", number(metrics.bill()), "at the run's prices"), " "));
    }
    figures.choice().flatMap(ChoiceFigures::againstPid).ifPresent(it -> all.add(headline(it, " ")));
    all.add(headline(new Figure("Realised cost", number(metrics.cost()), held()), ", "));
    return all;
  }

  private static Headline headline(Figure card, String separator) {
    return new Headline(card.label(), card.value() + separator + card.detail(), card);
  }

  private Headline outputLimits(String line) {
    String beyond = percent(verdict.violations().percent());
    return new Headline("Output limits", line, new Figure("Samples beyond a limit", beyond, line));
  }

  private Headline activeLimit(Verdict.ActiveLimit it) {
    String detail = "of the samples, %s; they cost %s".formatted(it.limit(), number(it.cost()));
    return new Headline(
        "Active limit",
        "in %s %s".formatted(percent(it.percent()), detail),
        new Figure("Active limit", percent(it.percent()), detail));
  }

  private Headline worstStep() {
    String error = percent(metrics.worstSteadyErrorPercent());
    String overshoot = percent(metrics.worstOvershootPercent());
    double seconds = metrics.worstSettlingSeconds();
    String settling = Double.isFinite(seconds) ? duration(seconds) : "not settled";
    String excuse = isNoiseToBlame() ? ", as the noise exceeds the 10% band" : "";
    String end = Double.isFinite(seconds) ? "settled in " + settling : settling + excuse;
    String basis = metrics.steps().size() == 1 ? "of the step" : "of the worst step";
    return new Headline(
        "Worst step",
        "steady error %s, overshoot %s, %s".formatted(error, overshoot, end),
        new Figure("Steady error", error, basis),
        new Figure("Overshoot", overshoot, basis),
        new Figure("Settling", settling, "to within 10% " + basis));
  }

  private Headline worstEvent(Recovery it) {
    String upset =
        it.output() + " off by up to " + figures.inUnitOf(it.output(), Math.abs(it.deviation()));
    String time = durationOr(it.seconds(), "not back");
    double seconds = it.seconds().orElse(Double.NaN);
    String back = seconds == 0 ? "which is negligible" : seconds > 0 ? "back in " + time : time;
    String detail = (it.seconds().isPresent() ? "to recover; " : "") + upset;
    return new Headline(
        "Worst event", upset + ", " + back, new Figure("After an event", time, detail));
  }

  private Figure card(Metrics.Tracking error) {
    return new Figure(
        "RMS error of " + error.output(),
        figures.inUnitOf(error.output(), error.rmsError()),
        "largest " + figures.inUnitOf(error.output(), error.maxError()));
  }

  private Optional<String> remedy() {
    return Optional.of(verdict.gravest().remedy()).filter(text -> !text.isEmpty());
  }

  private String costMeans() {
    return COST_MEANS + (Double.isFinite(metrics.bill()) ? ", and the bill" : "");
  }

  private String held() {
    if (verdict.gravest().grade() == Grade.UNCONTROLLED) {
      return "with the inputs held";
    }
    return Double.isFinite(verdict.heldCost())
        ? "against "
            + number(verdict.heldCost())
            + " with the inputs held"
            + (verdict.heldBreaksLimits() ? ", which break a limit" : "")
        : "while the plant fails with the inputs held";
  }

  /**
   * Whether each step that does not settle has a band that the measurements' noise alone leaves.
   */
  private boolean isNoiseToBlame() {
    return verdict.gravest().grade() == Grade.TRACKS
        && metrics.steps().stream()
            .filter(step -> step.settlingSeconds().isEmpty())
            .allMatch(it -> largestNoise(it.output()) > 0.1 * Math.abs(it.to() - it.from()));
  }

  private double largestNoise(String output) {
    Trajectory rows = result.trajectory();
    Series exact = rows.series(output);
    double[] measured = rows.measured().get(rows.outputs().indexOf(exact)).values();
    return Vectors.maxAbs(DoubleArrays.of(measured.length, k -> measured[k] - exact.values()[k]));
  }

  private OptionalDouble ifComplete(double figure) {
    return result.isComplete() ? OptionalDouble.of(figure) : OptionalDouble.empty();
  }

  private static Json json(Finding finding) {
    return new Json()
        .with("grade", finding.grade().word())
        .with("text", finding.statement())
        .with("remedy", Optional.of(finding.remedy()).filter(text -> !text.isEmpty()));
  }
}
