package org.rokdeepc.report.run;

import static org.rokdeepc.report.format.Quantities.duration;
import static org.rokdeepc.report.format.Quantities.withUnit;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rokdeepc.report.format.ConsoleLines;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.report.html.Plot;
import org.rokdeepc.scenario.Requirement;
import org.rokdeepc.study.verdict.RequirementCheck;
import org.rokdeepc.support.Numbers;

/** The scenario's requirements and their outcomes, for the console, the page and the summary. */
record RequirementFigures(List<RequirementCheck> checks) {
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
    page.table(
        new ReportTable(
            List.of("Requirement", "Deciding value", "Time outside", "Result"),
            checks.stream()
                .map(
                    check ->
                        List.of(
                            title(check.requirement()),
                            deciding(check),
                            check.requirement().once() || check.secondsOutside() == 0
                                ? ""
                                : duration(check.secondsOutside()),
                            check.passed() ? "pass" : "FAIL"))
                .toList()));
    page.note("Checked on the true values at the sample instants, and drawn in red in the plots.");
  }

  /** Draws the edges of the bands on a variable. */
  void addBandsTo(Plot plot, String variable) {
    for (RequirementCheck check : checks) {
      Requirement asked = check.requirement();
      if (asked.variable().equals(variable)) {
        double[] span =
            DoubleStream.of(asked.fromSeconds(), asked.toSeconds()).distinct().toArray();
        DoubleStream.of(asked.min(), asked.max())
            .filter(Double::isFinite)
            .forEach(
                edge ->
                    plot.line(
                        "required",
                        Plot.Style.BOUND,
                        span,
                        IntStream.range(0, span.length).mapToDouble(k -> edge).toArray()));
      }
    }
  }

  List<Json> json() {
    return checks.stream()
        .map(
            check ->
                new Json()
                    .with("name", check.requirement().name())
                    .with("variable", check.requirement().variable())
                    .with("text", check.requirement().demand())
                    .with("passed", check.passed())
                    .with("value", check.value())
                    .with("time", check.time())
                    .with("secondsOutside", check.secondsOutside()))
        .toList();
  }

  private String count() {
    return "%s of %s met.".formatted(checks.size() - failures().size(), checks.size());
  }

  private List<String> failures() {
    return checks.stream()
        .filter(check -> !check.passed())
        .map(check -> title(check.requirement()) + ". " + shortfall(check))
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

  private static String title(Requirement asked) {
    return asked.name().map(name -> name + ": ").orElse("") + asked.demand();
  }

  private static String deciding(RequirementCheck check) {
    return Double.isNaN(check.value())
        ? "not reached"
        : withUnit(check.value(), check.unit()) + " at " + Numbers.brief(check.time()) + " s";
  }
}
