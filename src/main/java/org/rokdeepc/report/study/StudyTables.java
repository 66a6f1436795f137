package org.rokdeepc.report.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.rokdeepc.report.format.Quantities;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.report.format.RowLayout;
import org.rokdeepc.study.batch.Statistics;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.batch.StudyResult.Case;
import org.rokdeepc.study.batch.StudyResult.Entry;
import org.rokdeepc.study.batch.Trial;
import org.rokdeepc.study.verdict.Verdict.Grade;
import org.rokdeepc.support.Numbers;

/** The tables of a study, with a row for each entry in each case. */
final class StudyTables {
  private static final String DIVERGED = "diverged";
  private static final String NOTHING = "-";
  private static final int MOST_SCORED_OUTPUTS = 3;

  private record Row(Case owner, Entry entry, Statistics scores, Trial.Loop loop) {
    boolean isBaseline() {
      return entry.name().equals(owner.baseline().name());
    }
  }

  private final StudyResult result;
  private final boolean closedLoop;
  private final List<Row> rows = new ArrayList<>();

  StudyTables(StudyResult result) {
    this.result = result;
    closedLoop = result.kind() == StudyResult.Kind.COMPARISON;
    for (Case one : result.cases()) {
      one.entries()
          .forEach(entry -> rows.add(new Row(one, entry, entry.statistics(), entry.loop())));
    }
  }

  /** "Cost" or "Error". */
  String scoreName() {
    return closedLoop ? "Cost" : "Error";
  }

  /** Predictors are judged in the plant's units first, and over repeats by their scores as well. */
  List<ReportTable> results() {
    if (closedLoop) {
      return List.of(scores());
    }
    ReportTable errors = withErrors(names(), Integer.MAX_VALUE).table(rows);
    return result.isRepeated() ? List.of(errors, scores()) : List.of(errors);
  }

  /** What decides which entry wins. */
  private ReportTable scores() {
    RowLayout<Row> columns = names();
    if (result.isRepeated()) {
      columns.column("Mean", row -> partial(row.scores.mean(), row.scores.diverged()));
      columns.column("Deviation", row -> partial(row.scores.deviation(), row.scores.diverged()));
      columns.column("Median", row -> figure(row.scores.median()));
      columns.column("Diverged", row -> Integer.toString(row.scores.diverged()));
      addPaired(columns, "Difference", StudyTables::meanDifference);
      addPaired(columns, "Std. error", row -> digits(difference(row).standardError(), 2));
      addPaired(columns, "Wins", row -> difference(row).wins() + "/" + row.scores.runs());
    } else {
      columns.column(scoreName(), row -> figure(row.scores.median()));
      addPaired(columns, "Ratio", StudyTables::ratio);
      if (!hasSteps()) {
        withErrors(columns, MOST_SCORED_OUTPUTS);
      }
    }
    if (hasSteps()) {
      columns.column("Steady error", row -> percent(row.loop.steadyErrorPercent()));
      columns.column("Overshoot", row -> percent(row.loop.overshootPercent()));
      columns.column("Settling", StudyTables::settling);
    }
    if (applies(Trial.Loop::violationPercent)) {
      columns.column("Violations", row -> percent(row.loop.violationPercent()));
      columns.column("Largest", row -> figure(row.loop.largestViolation()));
    }
    if (applies(Trial.Loop::medianSolveSeconds)) {
      columns.column(
          "Solve time", row -> ifFinite(row.loop.medianSolveSeconds(), Quantities::duration));
    }
    if (closedLoop) {
      columns.column("Verdict", StudyTables::verdict);
    }
    return columns.table(rows);
  }

  /** What each entry is, and its errors in the plant's units. */
  ReportTable details() {
    RowLayout<Row> columns = names().column("Method", row -> row.entry.method());
    return withErrors(columns, Integer.MAX_VALUE).table(rows);
  }

  /** How to read the scores. */
  List<String> notes() {
    String baseline = rows.get(0).entry.name();
    List<String> notes = new ArrayList<>();
    if (!closedLoop) {
      notes.add(
          "Fit is 100% for a perfect prediction and 0% for the output's mean. ARX is a linear model from the same data.");
    }
    if (!closedLoop && result.isRepeated()) {
      notes.add(
          "The first table has medians. The second has the squared error, scaled and summed over the steps.");
    }
    if (hasRivals() && (closedLoop || result.isRepeated())) {
      notes.add(
          result.isRepeated()
              ? "Difference and wins are against " + baseline + ", run by run on the same data."
              : "The ratio is to " + baseline + ". One draw can mislead; --repeats takes more.");
    }
    if (hasSteps()) {
      notes.add(
          "Steady error, overshoot and settling are those of the worst step"
              + (result.isRepeated() ? ", as medians over the repeats." : "."));
    }
    if (applies(Trial.Loop::violationPercent)) {
      notes.add("Violations are the samples at which a true output was beyond a limit.");
    }
    if (result.isRepeated() && rows.stream().anyMatch(row -> row.scores.diverged() > 0)) {
      notes.add("* leaves out diverged runs, and so flatters. The median and the wins count them.");
    }
    return notes;
  }

  private RowLayout<Row> names() {
    RowLayout<Row> columns = new RowLayout<>();
    columns.column(closedLoop ? "Controller" : "Predictor", row -> row.entry.name());
    List<String> keys = result.variedKeys();
    boolean distinct = keys.stream().map(StudyTables::lastPart).distinct().count() == keys.size();
    for (String key : keys) {
      String heading = distinct ? lastPart(key) : key;
      columns.column(heading, row -> row.owner.values().getOrDefault(key, NOTHING));
    }
    return columns;
  }

  private RowLayout<Row> withErrors(RowLayout<Row> columns, int mostOutputs) {
    for (String output : result.outputs().stream().limit(mostOutputs).toList()) {
      columns.column("RMS of " + output, row -> figure(row.entry.medianRmsError(output)));
      if (!closedLoop) {
        columns.column("Fit", row -> fit(row.entry.fitPercent(output)));
      }
    }
    return columns;
  }

  /** The gravest, and how often it came if not always. */
  private static String verdict(Row row) {
    Map.Entry<Grade, Long> gravest = row.entry.grades().entrySet().iterator().next();
    boolean always = gravest.getValue() == row.scores.runs();
    return gravest.getKey().word() + (always ? "" : " in " + gravest.getValue());
  }

  private boolean hasSteps() {
    return applies(Trial.Loop::steadyErrorPercent);
  }

  private static String settling(Row row) {
    double seconds = row.loop.settlingSeconds();
    return Double.isInfinite(seconds) ? "never" : ifFinite(seconds, Quantities::duration);
  }

  private boolean applies(ToDoubleFunction<Trial.Loop> figure) {
    return rows.stream().anyMatch(row -> Double.isFinite(figure.applyAsDouble(row.loop)));
  }

  private boolean hasRivals() {
    return !rows.stream().allMatch(Row::isBaseline);
  }

  private void addPaired(RowLayout<Row> columns, String heading, Function<Row, String> cell) {
    if (hasRivals()) {
      columns.column(heading, row -> row.isBaseline() ? NOTHING : cell.apply(row));
    }
  }

  private static Statistics.Difference difference(Row row) {
    return row.entry.minus(row.owner.baseline());
  }

  private static String meanDifference(Row row) {
    Statistics.Difference difference = difference(row);
    String sign = difference.mean() > 0 ? "+" : "";
    return sign + partial(difference.mean(), row.scores.runs() - difference.pairs());
  }

  private static String ratio(Row row) {
    return digits(row.scores.mean() / row.owner.baseline().statistics().mean(), 3);
  }

  private static String partial(double value, int leftOut) {
    return figure(value) + (leftOut > 0 && Double.isFinite(value) ? "*" : "");
  }

  private static String figure(double value) {
    return Double.isInfinite(value) ? DIVERGED : digits(value, 4);
  }

  private static String digits(double value, int digits) {
    return ifFinite(value, it -> Numbers.rounded(it, digits));
  }

  private static String ifFinite(double value, DoubleFunction<String> text) {
    return Double.isFinite(value) ? text.apply(value) : NOTHING;
  }

  private static String percent(double value) {
    return Double.isFinite(value) ? Quantities.percent(value) : figure(value);
  }

  private static String fit(double percent) {
    return ifFinite(percent, it -> String.format(Locale.ROOT, "%.1f%%", it));
  }

  private static String lastPart(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }
}
