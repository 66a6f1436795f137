package org.rokdeepc.report.study;

import static org.rokdeepc.report.format.Quantities.duration;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.rokdeepc.report.format.Quantities;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.study.batch.Statistics;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.batch.StudyResult.Case;
import org.rokdeepc.study.batch.StudyResult.Entry;
import org.rokdeepc.study.batch.Trial;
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

  private record Column(String heading, Function<Row, String> cell) {}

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
    List<Column> columns = names();
    columns.addAll(errors(Integer.MAX_VALUE));
    return result.isRepeated() ? List.of(table(columns), scores()) : List.of(table(columns));
  }

  /** What decides which entry wins. */
  private ReportTable scores() {
    List<Column> columns = names();
    if (result.isRepeated()) {
      columns.add(new Column("Mean", row -> partial(row.scores.mean(), row.scores.diverged())));
      columns.add(
          new Column("Deviation", row -> partial(row.scores.deviation(), row.scores.diverged())));
      columns.add(new Column("Median", row -> figure(row.scores.median())));
      columns.add(new Column("Diverged", row -> Integer.toString(row.scores.diverged())));
      addPaired(columns, "Difference", StudyTables::meanDifference);
      addPaired(columns, "Std. error", row -> digits(difference(row).standardError(), 2));
      addPaired(columns, "Wins", row -> difference(row).wins() + "/" + row.scores.runs());
    } else {
      columns.add(new Column(scoreName(), row -> figure(row.scores.median())));
      addPaired(columns, "Ratio", StudyTables::ratio);
      if (!hasSteps()) {
        columns.addAll(errors(MOST_SCORED_OUTPUTS));
      }
    }
    if (hasSteps()) {
      columns.add(new Column("Steady error", row -> percent(row.loop.steadyErrorPercent())));
      columns.add(new Column("Overshoot", row -> percent(row.loop.overshootPercent())));
      columns.add(new Column("Settling", StudyTables::settling));
    }
    if (applies(Trial.Loop::violationPercent)) {
      columns.add(new Column("Violations", row -> percent(row.loop.violationPercent())));
      columns.add(new Column("Largest", row -> figure(row.loop.largestViolation())));
    }
    if (applies(Trial.Loop::medianSolveSeconds)) {
      columns.add(new Column("Solve time", row -> solveTime(row.loop.medianSolveSeconds())));
    }
    return table(columns);
  }

  /** What each entry is, and its errors in the plant's units. */
  ReportTable details() {
    List<Column> columns = names();
    columns.add(new Column("Method", row -> row.entry.method()));
    columns.addAll(errors(Integer.MAX_VALUE));
    return table(columns);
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

  private List<Column> names() {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column(closedLoop ? "Controller" : "Predictor", row -> row.entry.name()));
    List<String> keys = result.variedKeys();
    boolean distinct = keys.stream().map(StudyTables::lastPart).distinct().count() == keys.size();
    for (String key : keys) {
      String heading = distinct ? lastPart(key) : key;
      columns.add(new Column(heading, row -> row.owner.values().getOrDefault(key, NOTHING)));
    }
    return columns;
  }

  private List<Column> errors(int mostOutputs) {
    List<Column> columns = new ArrayList<>();
    for (String output : result.outputs().stream().limit(mostOutputs).toList()) {
      columns.add(new Column("RMS of " + output, row -> figure(row.entry.medianRmsError(output))));
      if (!closedLoop) {
        columns.add(new Column("Fit", row -> fit(row.entry.fitPercent(output))));
      }
    }
    return columns;
  }

  private boolean hasSteps() {
    return applies(Trial.Loop::steadyErrorPercent);
  }

  private static String settling(Row row) {
    double seconds = row.loop.settlingSeconds();
    return Double.isInfinite(seconds)
        ? "never"
        : Double.isNaN(seconds) ? NOTHING : duration(seconds);
  }

  private boolean applies(ToDoubleFunction<Trial.Loop> figure) {
    return rows.stream().anyMatch(row -> Double.isFinite(figure.applyAsDouble(row.loop)));
  }

  private ReportTable table(List<Column> columns) {
    return new ReportTable(
        columns.stream().map(Column::heading).toList(),
        rows.stream()
            .map(row -> columns.stream().map(column -> column.cell.apply(row)).toList())
            .toList());
  }

  private boolean hasRivals() {
    return !rows.stream().allMatch(Row::isBaseline);
  }

  private void addPaired(List<Column> columns, String heading, Function<Row, String> cell) {
    if (hasRivals()) {
      columns.add(new Column(heading, row -> row.isBaseline() ? NOTHING : cell.apply(row)));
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
    return Double.isFinite(value) ? Numbers.rounded(value, digits) : NOTHING;
  }

  private static String percent(double value) {
    return Double.isFinite(value) ? Quantities.percent(value) : figure(value);
  }

  private static String fit(double percent) {
    return Double.isFinite(percent) ? String.format(Locale.ROOT, "%.1f%%", percent) : NOTHING;
  }

  private static String solveTime(double seconds) {
    return Double.isFinite(seconds) ? duration(seconds) : NOTHING;
  }

  private static String lastPart(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }
}
