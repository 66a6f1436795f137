package org.rokdeepc.report.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rokdeepc.report.format.CsvWriter;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.format.RowLayout;
import org.rokdeepc.study.batch.Statistics;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.batch.StudyResult.Case;
import org.rokdeepc.study.batch.StudyResult.Entry;
import org.rokdeepc.study.batch.StudyResult.Kind;
import org.rokdeepc.study.batch.Trial;
import org.rokdeepc.study.predict.PredictedRows;

/** A study's summary.json and its CSV files. */
final class StudyFiles {
  private StudyFiles() {}

  static Json summary(StudyResult result, List<Entry> baselines, Json summary) {
    List<Json> entries = new ArrayList<>();
    for (Case one : result.cases()) {
      one.entries().forEach(entry -> entries.add(entry(result.kind(), one, entry)));
    }
    summary
        .with("complete", !result.isVoid())
        .with("scenario", result.name())
        .with("basis", result.basis())
        .with("varied", result.variedKeys())
        .with("entries", entries);
    if (!baselines.isEmpty()) {
      summary.with(
          "arx",
          IntStream.range(0, baselines.size())
              .mapToObj(i -> entry(result.kind(), result.cases().get(i), baselines.get(i)))
              .toList());
    }
    return summary.with("warnings", result.warnings());
  }

  static void writeRuns(StudyResult result, Appendable out) throws IOException {
    record Run(Case owner, String entry, int repeat, Trial trial) {}
    List<Run> runs = new ArrayList<>();
    for (Case one : result.cases()) {
      for (Entry entry : one.entries()) {
        for (int index = 0; index < entry.trials().size(); index++) {
          runs.add(new Run(one, entry.name(), index + 1, entry.trials().get(index)));
        }
      }
    }
    RowLayout<Run> layout = placed(result, Run::owner, Run::entry);
    layout
        .field("repeat", Run::repeat)
        .field("seed", run -> run.trial.seed())
        .field("outcome", run -> run.trial.outcome().name().toLowerCase(Locale.ROOT))
        .field(scoreName(result.kind()), run -> run.trial.score());
    for (String output : result.outputs()) {
      layout.field(
          output + ".rmsError", run -> run.trial.rmsErrors().getOrDefault(output, Double.NaN));
    }
    figures(result.kind())
        .forEach((key, figure) -> layout.field(key, run -> figure.apply(run.trial.loop())));
    layout.field("cause", run -> run.trial.cause());
    if (result.kind() == Kind.COMPARISON) {
      layout.field("verdict", run -> Objects.requireNonNull(run.trial.grade()).word());
    }
    layout.writeCsv(runs, out);
  }

  /** A row for each entry and case. A mean is left out where a run diverged. */
  static void writeTable(StudyResult result, Appendable out) throws IOException {
    record Row(Case owner, Entry entry, Statistics costs) {}
    List<Row> rows = new ArrayList<>();
    for (Case one : result.cases()) {
      one.entries().forEach(entry -> rows.add(new Row(one, entry, entry.statistics())));
    }
    RowLayout<Row> layout =
        placed(result, Row::owner, row -> row.entry.name())
            .field("method", row -> row.entry.method())
            .field("runs", row -> row.costs.runs())
            .field("diverged", row -> row.costs.diverged())
            .field("medianCost", row -> row.costs.median())
            .field("meanCost", row -> row.costs.diverged() == 0 ? row.costs.mean() : Double.NaN)
            .field(
                "costDeviation",
                row -> row.costs.diverged() == 0 ? row.costs.deviation() : Double.NaN);
    for (String output : result.outputs()) {
      layout.field(output + ".rmsError", row -> row.entry.medianRmsError(output));
    }
    figures(result.kind())
        .forEach((key, figure) -> layout.field(key, row -> figure.apply(row.entry.loop())));
    layout.field("worstVerdict", row -> row.entry.grades().firstKey().word()).writeCsv(rows, out);
  }

  /** The runs that the report plots. Where a long signal was thinned, its cell is NaN. */
  static void writeTrajectories(StudyResult result, Appendable out) throws IOException {
    record Row(Case owner, String entry, double time, Map<String, Double> values) {}
    List<Row> rows = new ArrayList<>();
    Set<String> signals = new LinkedHashSet<>();
    for (Case one : result.cases()) {
      for (Entry entry : one.entries()) {
        Map<Double, Map<String, Double>> byTime = new TreeMap<>();
        for (Trial.Curve curve : entry.trials().get(0).curves()) {
          String name = curve.role() == Trial.Role.TARGET ? referenceOf(curve) : curve.signal();
          signals.add(name);
          for (int k = 0; k < curve.x().length; k++) {
            byTime.computeIfAbsent(curve.x()[k], any -> new HashMap<>()).put(name, curve.y()[k]);
          }
        }
        byTime.forEach((time, values) -> rows.add(new Row(one, entry.name(), time, values)));
      }
    }
    RowLayout<Row> layout = placed(result, Row::owner, Row::entry).field("time", Row::time);
    signals.forEach(name -> layout.field(name, row -> row.values.getOrDefault(name, Double.NaN)));
    layout.writeCsv(rows, out);
  }

  private static String referenceOf(Trial.Curve curve) {
    return curve.signal() + ".reference";
  }

  /** The first fields of a row: its entry, and the values of the varied keys. */
  private static <T> RowLayout<T> placed(
      StudyResult result, Function<T, Case> owner, Function<T, String> entry) {
    RowLayout<T> layout = new RowLayout<T>().field("entry", entry);
    for (String key : result.variedKeys()) {
      layout.field(
          key, row -> CsvWriter.numberOrText(owner.apply(row).values().getOrDefault(key, "")));
    }
    return layout;
  }

  /** Where nothing was predicted, a cell is empty. */
  static void writePredictions(PredictedRows rows, Appendable out) throws IOException {
    CsvWriter.writeExperiments(
        out, rows.headings(), rows.experiments(), value -> Double.isFinite(value) ? value : null);
  }

  /** A mean that leaves out diverged runs goes by another name, so that no script mistakes it. */
  private static Json entry(Kind kind, Case one, Entry entry) {
    Statistics scores = entry.statistics();
    boolean whole = scores.diverged() == 0;
    Json rmsErrors = new Json();
    Json fits = new Json();
    for (String output : entry.trials().get(0).rmsErrors().keySet()) {
      rmsErrors.with(output, entry.medianRmsError(output));
      fits.with(output, entry.fitPercent(output));
    }
    Json json =
        new Json()
            .with("name", entry.name())
            .with("method", entry.method())
            .with("values", one.values())
            .with("runs", scores.runs())
            .with("diverged", scores.diverged())
            .with(
                scoreName(kind),
                new Json()
                    .with("mean", whole ? scores.mean() : Double.NaN)
                    .with("deviation", whole ? scores.deviation() : Double.NaN)
                    .with("median", scores.median())
                    .with("meanWithoutDiverged", scores.mean())
                    .with("deviationWithoutDiverged", scores.deviation()))
            .with("difference", difference(entry, one.baseline()))
            .with("rmsErrors", rmsErrors);
    if (kind == Kind.PREDICTION) {
      json.with("fitPercents", fits);
    } else {
      Json verdicts = new Json();
      entry.grades().forEach((grade, runs) -> verdicts.with(grade.word(), runs));
      json.with("verdicts", verdicts);
    }
    Trial.Loop loop = entry.loop();
    figures(kind).forEach((key, figure) -> json.with(key, figure.apply(loop)));
    return json;
  }

  private static Json difference(Entry entry, Entry baseline) {
    Statistics.Difference difference = entry.minus(baseline);
    return new Json()
        .with("from", baseline.name())
        .with("pairs", difference.pairs())
        .with("mean", difference.mean())
        .with("standardError", difference.standardError())
        .with("wins", difference.wins());
  }

  private static Map<String, Function<Trial.Loop, Number>> figures(Kind kind) {
    Map<String, Function<Trial.Loop, Number>> figures = new LinkedHashMap<>();
    if (kind == Kind.COMPARISON) {
      figures.put("steadyErrorPercent", Trial.Loop::steadyErrorPercent);
      figures.put("violationPercent", Trial.Loop::violationPercent);
      figures.put("largestViolation", Trial.Loop::largestViolation);
      figures.put("failedSolves", Trial.Loop::failedSolves);
      figures.put("medianSolveSeconds", Trial.Loop::medianSolveSeconds);
      figures.put("overshootPercent", Trial.Loop::overshootPercent);
      figures.put("settlingSeconds", Trial.Loop::settlingSeconds);
    }
    return figures;
  }

  private static String scoreName(Kind kind) {
    return kind == Kind.COMPARISON ? "realisedCost" : "squaredError";
  }
}
