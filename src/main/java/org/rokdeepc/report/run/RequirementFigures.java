package org.rokdeepc.report.run;

import static org.rokdeepc.report.format.Quantities.duration;
import static org.rokdeepc.report.format.Quantities.instant;
import static org.rokdeepc.report.format.Quantities.withUnit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rokdeepc.report.format.ConsoleLines;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.format.RowLayout;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.report.html.Plot;
import org.rokdeepc.scenario.Requirement;
import org.rokdeepc.study.verdict.RequirementCheck;

/** The scenario's requirements and their outcomes, for the console, the page and the summary. */
record RequirementFigures(List<RequirementCheck> checks) {
  private static final RowLayout<RequirementCheck> LAYOUT =
      new RowLayout<RequirementCheck>()
          .column("Requirement", check -> check.requirement().title())
          .column("Deciding value", RequirementFigures::deciding)
          .column("Time outside", RequirementFigures::outside)
          .field("name", check -> check.requirement().name())
          .field("variable", check -> check.requirement().variable())
          .field("text", check -> check.requirement().demand())
          .figure("Result", "passed", RequirementCheck::passed, passed -> passed ? "pass" : "FAIL")
          .field("value", RequirementCheck::value)
          .field("time", RequirementCheck::time)
          .field("secondsOutside", RequirementCheck::secondsOutside);

  void addTo(ConsoleLines lines) {
    if (!checks.isEmpty()) {
      lines.add("Requirements", (failures().isEmpty() ? "passed: " : "FAILED: ") + count());
      failures().forEach(failure -> lines.add("", failure));
    }
  }

  void addVerdictTo(Page page) {
    if (!checks.isEmpty()) {
      boolean passed = failures().isEmpty();
      page.verdict(
          passed ? Page.Tone.SUCCESS : Page.Tone.FAILURE,
          passed ? "Requirements passed:" : "Requirements failed:",
          count(),
          failures());
    }
  }

  void addTableTo(Page page) {
    if (checks.isEmpty()) {
      return;
    }
    page.heading("Requirements");
    page.table(LAYOUT.table(checks));
    page.note("Checked on the true values at the sample instants, and drawn in red in the plots.");
  }

  /** Draws the edges of the bands on a variable. */
  void addBandsTo(Plot plot, String variable) {
    for (RequirementCheck check : checks) {
      Requirement asked = check.requirement();
      if (asked.variable().equals(variable)) {
        double[] span =
            DoubleStream.of(asked.fromSeconds(), asked.toSeconds()).distinct().toArray();
        for (double edge : new double[] {asked.min(), asked.max()}) {
          if (Double.isFinite(edge)) {
            plot.line(
                "required",
                Plot.Style.BOUND,
                span,
                Arrays.stream(span).map(time -> edge).toArray());
          }
        }
      }
    }
  }

  List<Json> json() {
    return LAYOUT.json(checks);
  }

  private String count() {
    return "%s of %s met.".formatted(checks.size() - failures().size(), checks.size());
  }

  private List<String> failures() {
    return checks.stream()
        .filter(check -> !check.passed())
        .map(check -> check.requirement().title() + ". " + shortfall(check))
        .toList();
  }

  private static String shortfall(RequirementCheck check) {
    if (!check.covered()) {
      return "The run ended before that.";
    }
    return check.requirement().once()
        ? "It came no nearer than " + deciding(check) + "."
        : "It was %s, and outside for %s."
            .formatted(deciding(check), duration(check.secondsOutside()));
  }

  private static String outside(RequirementCheck check) {
    boolean never = check.requirement().once() || check.secondsOutside() == 0;
    return never ? "" : duration(check.secondsOutside());
  }

  private static String deciding(RequirementCheck check) {
    return Double.isNaN(check.value())
        ? "not reached"
        : withUnit(check.value(), check.unit()) + " at " + instant(check.time());
  }
}
