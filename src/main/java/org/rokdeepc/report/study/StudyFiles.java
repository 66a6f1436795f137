package org.rokdeepc.report.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.rokdeepc.data.TrainingLog;
import org.rokdeepc.report.format.CsvWriter;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.study.batch.Statistics;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.batch.StudyResult.Case;
import org.rokdeepc.study.batch.StudyResult.Entry;
import org.rokdeepc.study.batch.StudyResult.Kind;
import org.rokdeepc.study.batch.Trial;
import org.rokdeepc.study.predict.PredictedRows;

/** A study's summary.json, runs.csv and predictions.csv. */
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
    List<String> outputs = result.outputs();
    List<String> headings = new ArrayList<>(List.of("entry"));
    headings.addAll(result.variedKeys());
    headings.addAll(List.of("repeat", "seed", "outcome", scoreName(result.kind())));
    outputs.forEach(output -> headings.add(output + ".rmsError"));
    headings.addAll(figures(result.kind(), result.cases().get(0).baseline().loop()).keySet());
    headings.add("cause");
    CsvWriter csv = new CsvWriter(out, headings);
    for (Case one : result.cases()) {
      for (Entry entry : one.entries()) {
        for (int repeat = 0; repeat < entry.trials().size(); repeat++) {
          csv.text(entry.name());
          for (String value : one.values().values()) {
            csv.numberOrText(value);
          }
          csv.number(repeat + 1);
          writeTrial(csv, result.kind(), entry.trials().get(repeat), outputs);
        }
      }
    }
  }

  static void writePredictions(PredictedRows rows, Appendable out) throws IOException {
    boolean several = rows.experiments().size() > 1;
    List<String> headings = new ArrayList<>(rows.headings());
    if (several) {
      headings.add(TrainingLog.EXPERIMENT_COLUMN);
    }
    CsvWriter csv = new CsvWriter(out, headings);
    int number = 0;
    for (List<double[]> columns : rows.experiments()) {
      number++;
      for (int row = 0; row < columns.get(0).length; row++) {
        for (double[] column : columns) {
          csv.numberOrEmpty(column[row]);
        }
        if (several) {
          csv.number(number);
        }
        csv.endRow();
      }
    }
  }

  private static void writeTrial(CsvWriter csv, Kind kind, Trial trial, List<String> outputs)
      throws IOException {
    csv.numberOrText(Long.toString(trial.seed()));
    csv.text(word(trial.outcome()));
    csv.number(trial.score());
    for (String output : outputs) {
      csv.number(trial.rmsErrors().getOrDefault(output, Double.NaN));
    }
    for (Number figure : figures(kind, trial.loop()).values()) {
      csv.number(figure.doubleValue());
    }
    csv.text(trial.cause());
    csv.endRow();
  }

  /** A mean that leaves out diverged runs goes by another name, so that no script mistakes it. */
  private static Json entry(Kind kind, Case one, Entry entry) {
    Statistics scores = entry.statistics();
    boolean whole = scores.diverged() == 0;
    Map<String, Double> rmsErrors = new LinkedHashMap<>();
    for (String output : entry.trials().get(0).rmsErrors().keySet()) {
      rmsErrors.put(output, entry.medianRmsError(output));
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
      Map<String, Double> fits = new LinkedHashMap<>();
      rmsErrors.keySet().forEach(output -> fits.put(output, entry.fitPercent(output)));
      json.with("fitPercents", fits);
    }
    figures(kind, entry.loop()).forEach(json::with);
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

  private static Map<String, Number> figures(Kind kind, Trial.Loop loop) {
    Map<String, Number> figures = new LinkedHashMap<>();
    if (kind == Kind.COMPARISON) {
      figures.put("steadyErrorPercent", loop.steadyErrorPercent());
      figures.put("violationPercent", loop.violationPercent());
      figures.put("largestViolation", loop.largestViolation());
      figures.put("failedSolves", loop.failedSolves());
      figures.put("medianSolveSeconds", loop.medianSolveSeconds());
      figures.put("overshootPercent", loop.overshootPercent());
      figures.put("settlingSeconds", loop.settlingSeconds());
    }
    return figures;
  }

  private static String scoreName(Kind kind) {
    return kind == Kind.COMPARISON ? "realisedCost" : "squaredError";
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
