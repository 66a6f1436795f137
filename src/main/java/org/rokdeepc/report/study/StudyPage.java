package org.rokdeepc.report.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.report.format.CsvWriter;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.report.html.Plot;
import org.rokdeepc.report.html.Plot.Style;
import org.rokdeepc.report.run.RunPlots;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.batch.StudyResult.Case;
import org.rokdeepc.study.batch.StudyResult.Entry;
import org.rokdeepc.study.batch.Trial.Curve;
import org.rokdeepc.study.batch.Trial.Role;

/** The contents of a study's report.html. An entry has the same colour in every plot. */
final class StudyPage {
  /** Swept values that span more than this factor are spaced by their logarithms. */
  private static final double WIDE_SPAN = 50;

  private static final double FAR_WORSE = 5;

  private final StudyResult result;
  private final boolean closedLoop;
  private final StudyTables tables;
  private final Page page;

  StudyPage(StudyResult result) {
    this.result = result;
    closedLoop = result.kind() == StudyResult.Kind.COMPARISON;
    tables = new StudyTables(result);
    String subject = closedLoop ? ": controllers compared" : ": predictors compared";
    page = new Page(result.name() + subject, result.basis());
  }

  String html(String scenarioYaml) {
    if (result.isVoid()) {
      page.failure("There is nothing to compare:", "every run failed.");
    }
    result.warnings().forEach(page::warning);
    tables.results().forEach(page::table);
    tables.notes().forEach(page::note);
    if (result.variedKeys().size() == 1 && result.cases().size() > 1) {
      addSweep(result.variedKeys().get(0));
    }
    result.cases().stream()
        .limit(StudyResult.MOST_PLOTTED_CASES)
        .map(Case::plotted)
        .filter(one -> !one.entries().isEmpty())
        .forEach(this::addCase);
    if (result.cases().size() > StudyResult.MOST_PLOTTED_CASES) {
      page.note("Only the first " + StudyResult.MOST_PLOTTED_CASES + " combinations are plotted.");
    }
    page.heading("Methods and their errors");
    page.table(tables.details());
    page.note("Errors are medians over the repeats.");
    page.heading("Settings");
    page.listing("The whole scenario, before any key is varied", scenarioYaml);
    return page.html();
  }

  /** Only numbers make an axis. */
  private void addSweep(String key) {
    if (!result.cases().stream().allMatch(StudyPage::isNumeric)) {
      return;
    }
    List<Case> cases =
        result.cases().stream().sorted(Comparator.comparingDouble(StudyPage::value)).toList();
    double[] values = cases.stream().mapToDouble(StudyPage::value).toArray();
    boolean wide = values[0] > 0 && values[values.length - 1] > WIDE_SPAN * values[0];
    double[] x = wide ? Arrays.stream(values).map(Math::log10).toArray() : values;
    Plot plot = scorePlot(result.isRepeated() ? ", median" : "");
    for (int i = 0; i < cases.get(0).entries().size(); i++) {
      int index = i;
      double[] medians =
          cases.stream()
              .mapToDouble(one -> one.entries().get(index).statistics().median())
              .toArray();
      plot.line(cases.get(0).entries().get(i).name(), Style.LINE, x, medians);
    }
    page.heading("The sweep");
    page.plots(new Page.Axis(wide ? "log10 of " + key : key, "", List.of()), List.of(plot));
  }

  private void addCase(Case one) {
    String subject = closedLoop ? "Closed loop" : "Prediction";
    page.heading((result.isRepeated() ? "First repeat" : subject) + where(one));
    List<Curve> curves = firstCurves(one.baseline());
    List<Plot> plots =
        IntStream.range(0, curves.size())
            .filter(index -> curves.get(index).role() != Role.TARGET)
            .mapToObj(index -> overlay(one, index))
            .toList();
    page.plots(RunPlots.timeAxis(closedLoop ? "Time" : "Time predicted", one.events()), plots);
    if (one.entries().stream().anyMatch(entry -> !entry.trials().get(0).completed())) {
      page.note("A line ends where its run diverged.");
    }
    if (one.baseline().trials().size() > 1) {
      addDistribution(one);
    }
  }

  /** All entries have the same signals in the same order. */
  private Plot overlay(Case one, int index) {
    Curve signal = firstCurves(one.baseline()).get(index);
    Plot plot = RunPlots.withLimits(signal.signal(), signal.unit(), one.limits());
    if (signal.role() == Role.INPUT && !closedLoop) {
      return plot.line("input of all", Style.FAINT, signal.x(), signal.y());
    }
    for (Entry entry : one.entries()) {
      Curve curve = firstCurves(entry).get(index);
      Style style = curve.role() == Role.INPUT ? Style.STEPS : Style.LINE;
      plot.line(entry.name(), style, curve.x(), curve.y());
    }
    focus(plot, one, index);
    if (signal.role() == Role.OUTPUT) {
      Curve target = longestTarget(one, signal.signal());
      Style style = closedLoop ? Style.REFERENCE : Style.TRUTH;
      plot.tall().line(closedLoop ? "reference" : "plant", style, target.x(), target.y());
    }
    return plot;
  }

  /**
   * An entry that does far worse than the best would flatten the others, and so may leave the plot.
   */
  private static void focus(Plot plot, Case one, int index) {
    double best =
        one.entries().stream().mapToDouble(entry -> entry.scores()[0]).min().orElseThrow();
    DoubleSummaryStatistics sound = new DoubleSummaryStatistics();
    for (Entry entry : one.entries()) {
      if (entry.scores()[0] <= FAR_WORSE * best && entry.trials().get(0).completed()) {
        Arrays.stream(firstCurves(entry).get(index).y()).forEach(sound);
      }
    }
    Curve signal = firstCurves(one.baseline()).get(index);
    if (signal.role() == Role.OUTPUT) {
      Arrays.stream(longestTarget(one, signal.signal()).y()).forEach(sound);
    }
    double margin = (sound.getMax() - sound.getMin()) / 2;
    if (Double.isFinite(best) && margin > 0) {
      plot.within(sound.getMin() - margin, sound.getMax() + margin);
    }
  }

  private void addDistribution(Case one) {
    int runs = one.baseline().trials().size();
    double[] ranks = IntStream.range(0, runs).mapToDouble(k -> 100.0 * k / (runs - 1)).toArray();
    page.heading("All " + runs + " repeats" + where(one));
    Plot plot = scorePlot(", sorted");
    for (Entry entry : one.entries()) {
      plot.line(entry.name(), Style.LINE, ranks, Arrays.stream(entry.scores()).sorted().toArray());
    }
    page.plots(new Page.Axis("Percentile", "", List.of()), List.of(plot));
  }

  private static String where(Case one) {
    return one.values().isEmpty() ? "" : ", " + one.label();
  }

  private Plot scorePlot(String detail) {
    return new Plot(tables.scoreName() + detail, "").logarithmic().tall();
  }

  /** A run whose plant failed has only the start of it. */
  private static Curve longestTarget(Case one, String output) {
    return one.entries().stream()
        .flatMap(entry -> firstCurves(entry).stream())
        .filter(curve -> curve.role() == Role.TARGET && curve.signal().equals(output))
        .max(Comparator.comparingDouble(curve -> Arrays.stream(curve.x()).max().orElse(0)))
        .orElseThrow();
  }

  private static List<Curve> firstCurves(Entry entry) {
    return entry.trials().get(0).curves();
  }

  private static boolean isNumeric(Case one) {
    return one.values().values().stream()
        .allMatch(it -> CsvWriter.numberOrText(it) instanceof Number);
  }

  private static double value(Case one) {
    return Double.parseDouble(one.values().values().iterator().next());
  }
}
