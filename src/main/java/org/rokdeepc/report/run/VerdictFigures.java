package org.rokdeepc.report.run;

import static org.rokdeepc.report.format.Quantities.duration;
import static org.rokdeepc.report.format.Quantities.number;
import static org.rokdeepc.report.format.Quantities.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.report.format.ConsoleLines;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.report.html.Page.Figure;
import org.rokdeepc.report.tune.ChoiceFigures;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.verdict.Verdict;
import org.rokdeepc.study.verdict.Verdict.Finding;
import org.rokdeepc.study.verdict.Verdict.Grade;
import org.rokdeepc.study.verdict.Verdict.Recovery;
import org.rokdeepc.support.Numbers;

/** The verdict and its figures, with which the console, the page and the summary open. */
record VerdictFigures(RunResult result) {
  private static final String COST_MEANS =
      "the sum of the weighted squares of errors, inputs and moves";

  void addTo(ConsoleLines lines) {
    List<Finding> findings = verdict().findings();
    for (Finding finding : findings) {
      lines.add(finding.equals(findings.get(0)) ? "Verdict" : "", finding.statement());
    }
    remedy().ifPresent(remedy -> lines.add("Remedy", remedy));
    if (!result.isComplete()) {
      return;
    }
    if (!metrics().steps().isEmpty()) {
      lines.add(
          "Worst step",
          "steady error %s, overshoot %s, %s"
              .formatted(
                  percent(metrics().worstSteadyErrorPercent()),
                  percent(metrics().worstOvershootPercent()),
                  Double.isFinite(metrics().worstSettlingSeconds())
                      ? "settled in " + settling()
                      : settling()
                          + (isNoiseToBlame() ? ", as the noise exceeds the 10% band" : "")));
    }
    worstRecovery().ifPresent(it -> lines.add("Worst event", upset(it) + ", " + back(it)));
    limits().ifPresent(kept -> lines.add("Output limits", kept));
    againstPid().ifPresent(it -> lines.add("Against a PID", it.headline() + " " + it.detail()));
    lines.add("Realised cost", figures().cost() + ", " + held());
    lines.add("", "(" + COST_MEANS + "; lower is better)");
  }

  void addTo(Page page) {
    Finding gravest = verdict().gravest();
    List<String> sentences = new ArrayList<>();
    verdict().findings().stream().skip(1).map(Finding::statement).forEach(sentences::add);
    result.failure().ifPresent(cause -> sentences.add("This run is incomplete: " + cause));
    remedy().ifPresent(remedy -> sentences.add("Likeliest remedy: " + remedy));
    Page.Tone tone = gravest.grade().isBad() ? Page.Tone.FAILURE : Page.Tone.WARNING;
    page.verdict(
        gravest.grade() == Grade.TRACKS ? Page.Tone.SUCCESS : tone,
        gravest.grade().title() + ":",
        gravest.evidence(),
        sentences);
    if (result.isComplete()) {
      page.figures(headlines());
      page.note("The cost is " + COST_MEANS + ", over the run. Lower is better.");
    }
  }

  ReportTable recoveries() {
    return new ReportTable(
        List.of("Output", "Event at", "Largest error", "Recovery"),
        verdict().recoveries().stream()
            .map(
                it ->
                    List.of(
                        it.output(),
                        Numbers.brief(it.time()) + " s",
                        figures().inUnitOf(it.output(), it.deviation()),
                        recovery(it)))
            .toList());
  }

  Json json() {
    Finding gravest = verdict().gravest();
    return json(gravest)
        .with("usable", !gravest.grade().isBad())
        .with("findings", verdict().findings().stream().map(VerdictFigures::json).toList())
        .with("steadyErrorPercent", ifComplete(metrics().worstSteadyErrorPercent()))
        .with("overshootPercent", ifComplete(metrics().worstOvershootPercent()))
        .with("settlingSeconds", ifComplete(metrics().worstSettlingSeconds()))
        .with("violationPercent", verdict().violations().percent())
        .with("heldCost", verdict().heldCost())
        .with("scoreOverPid", figures().choice().flatMap(ChoiceFigures::scoreOverPid))
        .with("recoveries", verdict().recoveries().stream().map(VerdictFigures::json).toList());
  }

  private List<Figure> headlines() {
    List<Figure> all = new ArrayList<>();
    if (metrics().steps().isEmpty()) {
      for (Metrics.Tracking error : metrics().tracking().stream().limit(2).toList()) {
        all.add(
            new Figure(
                "RMS error of " + error.output(),
                figures().inUnitOf(error.output(), error.rmsError()),
                "largest " + figures().inUnitOf(error.output(), error.maxError())));
      }
    } else {
      String basis = metrics().steps().size() == 1 ? "of the step" : "of the worst step";
      all.add(new Figure("Steady error", percent(metrics().worstSteadyErrorPercent()), basis));
      all.add(new Figure("Overshoot", percent(metrics().worstOvershootPercent()), basis));
      all.add(new Figure("Settling", settling(), "to within 10% " + basis));
    }
    worstRecovery()
        .ifPresent(
            it ->
                all.add(
                    new Figure(
                        "After an event",
                        recovery(it),
                        (it.seconds().isPresent() ? "to recover; " : "") + upset(it))));
    limits()
        .ifPresent(
            kept ->
                all.add(
                    new Figure(
                        "Samples beyond a limit",
                        percent(verdict().violations().percent()),
                        kept)));
    againstPid().ifPresent(it -> all.add(new Figure("Against a PID", it.headline(), it.detail())));
    all.add(new Figure("Realised cost", figures().cost(), held()));
    return all;
  }

  private Optional<ChoiceFigures.AgainstPid> againstPid() {
    return figures().choice().flatMap(ChoiceFigures::againstPid);
  }

  private Optional<String> remedy() {
    return Optional.of(verdict().gravest().remedy()).filter(text -> !text.isEmpty());
  }

  /** Constraints that join several outputs have no excess of their own. */
  private Optional<String> limits() {
    double share = verdict().violations().percent();
    Optional<String> bounds = figures().outputLimits();
    if (share > 0 && Excess.of(result).stream().allMatch(excess -> excess.samples() == 0)) {
      return Optional.of("a constraint is broken in " + percent(share) + " of the samples");
    }
    return bounds.or(() -> Optional.of("all kept").filter(any -> share == 0));
  }

  private String held() {
    if (verdict().gravest().grade() == Grade.UNCONTROLLED) {
      return "with the inputs held";
    }
    return Double.isFinite(verdict().heldCost())
        ? "against " + number(verdict().heldCost()) + " with the inputs held"
        : "while the plant fails with the inputs held";
  }

  private boolean isNoiseToBlame() {
    Trajectory rows = result.trajectory();
    return verdict().gravest().grade() == Grade.TRACKS
        && !Arrays.equals(rows.outputs().get(0).values(), rows.measured().get(0).values());
  }

  private String settling() {
    double seconds = metrics().worstSettlingSeconds();
    return Double.isFinite(seconds) ? duration(seconds) : "not settled";
  }

  private Optional<Recovery> worstRecovery() {
    return verdict().recoveries().stream()
        .max(Comparator.comparingDouble(it -> it.seconds().orElse(Double.POSITIVE_INFINITY)));
  }

  private String upset(Recovery it) {
    return it.output()
        + " off by up to "
        + figures().inUnitOf(it.output(), Math.abs(it.deviation()));
  }

  private static String recovery(Recovery it) {
    return it.seconds().isPresent() ? duration(it.seconds().getAsDouble()) : "not back";
  }

  private static String back(Recovery it) {
    double seconds = it.seconds().orElse(Double.NaN);
    return seconds == 0
        ? "which is negligible"
        : seconds > 0 ? "back in " + duration(seconds) : "not back";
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

  private static Json json(Recovery recovery) {
    return new Json()
        .with("output", recovery.output())
        .with("time", recovery.time())
        .with("largestError", recovery.deviation())
        .with("seconds", recovery.seconds());
  }

  private Verdict verdict() {
    return result.verdict();
  }

  private Metrics metrics() {
    return result.metrics();
  }

  private RunFigures figures() {
    return new RunFigures(result);
  }
}
