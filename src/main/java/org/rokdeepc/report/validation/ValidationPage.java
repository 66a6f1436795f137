package org.rokdeepc.report.validation;

import static org.rokdeepc.report.validation.ValidationTables.error;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.report.html.Page.Figure;
import org.rokdeepc.report.html.Plot;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.validation.Check;
import org.rokdeepc.validation.SignalComparison;
import org.rokdeepc.validation.Tube;

/** The report of a validation: each result laid over its reference and its tube. */
final class ValidationPage {
  /** The variables that are plotted, shared among all checks. */
  private static final int MOST_PLOTTED = 24;

  private static final int MOST_NOTICES = 10;
  private static final int ERROR_COLOUR = 1;

  private ValidationPage() {}

  static String html(String name, List<Check> checks, Tube tube) {
    boolean passed = checks.stream().allMatch(Check::passed);
    Page page = new Page(name, "Validation");
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure("Verdict", ValidationTables.verdict(passed), ValidationTables.tally(checks)));
    checks.stream()
        .flatMap(check -> check.comparisons().stream())
        .max(Comparator.comparingDouble(SignalComparison::errorOfPeak))
        .ifPresent(
            worst -> {
              figures.add(
                  new Figure("Largest error / peak", error(worst.errorOfPeak()), worst.name()));
              String time = "of the range, and " + percent(tube.time()) + " of the duration";
              figures.add(new Figure("Tube", percent(tube.value()), time));
            });
    page.figures(figures);
    if (checks.size() > 1) {
      page.table(ValidationTables.CHECKS.table(checks));
    }
    checks.forEach(check -> add(page, check, Math.max(1, MOST_PLOTTED / checks.size())));
    return page.html();
  }

  private static void add(Page page, Check check, int mostPlotted) {
    page.heading(ValidationTables.title(check) + ": " + ValidationTables.verdict(check.passed()));
    page.note(ValidationTables.extent(check));
    check.problems().stream().limit(MOST_NOTICES).forEach(text -> page.failure("Failed.", text));
    check.warnings().stream().limit(MOST_NOTICES).forEach(page::warning);
    if (check.comparisons().isEmpty()) {
      return;
    }
    page.table(ValidationTables.variables(check));
    List<SignalComparison> plotted =
        check.comparisons().stream()
            .sorted(
                Comparator.comparing(SignalComparison::passed)
                    .thenComparingDouble(variable -> -variable.errorOfPeak()))
            .limit(mostPlotted)
            .toList();
    List<Plot> plots = new ArrayList<>();
    plotted.forEach(variable -> plots.addAll(plots(variable)));
    SignalComparison worst = plotted.get(0);
    List<Page.Mark> marks =
        worst.firstOutside().stream()
            .mapToObj(time -> new Page.Mark(time, worst.name() + " leaves its tube"))
            .toList();
    page.heading("Overlays");
    page.plots(new Page.Axis("time", "s", marks), plots);
    if (plotted.size() < check.comparisons().size()) {
      page.note("Only the worst are plotted. Choose others with --output-variable.");
    }
  }

  private static List<Plot> plots(SignalComparison variable) {
    double[] times = variable.times();
    return List.of(
        new Plot(variable.name(), variable.unit())
            .line("tube, lower", Plot.Style.FAINT, times, variable.lower())
            .line("tube, upper", Plot.Style.FAINT, times, variable.upper())
            .line("result", Plot.Style.LINE, times, variable.result())
            .line("reference", Plot.Style.TRUTH, times, variable.reference())
            .tall(),
        new Plot("Error of " + variable.name(), variable.unit())
            .colouredFrom(ERROR_COLOUR)
            .line("result less reference", Plot.Style.LINE, times, variable.errors()));
  }

  private static String percent(double share) {
    return Numbers.brief(100 * share) + "%";
  }
}
