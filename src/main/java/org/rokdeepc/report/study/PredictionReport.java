package org.rokdeepc.report.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rokdeepc.data.TrainingLog;
import org.rokdeepc.report.format.CsvWriter;
import org.rokdeepc.study.predict.PredictedRows;
import org.rokdeepc.study.predict.PredictionResult;

/** What a test of predictors adds to the files of a study: the ARX model, and each prediction. */
public final class PredictionReport {
  static final String PREDICTIONS = "predictions.csv";

  private PredictionReport() {}

  /**
   * Writes the files, all or none.
   *
   * @return the page to open
   */
  public static Path write(PredictionResult result, Path folder) {
    return StudyReport.write(
        result.study(),
        result.shown(),
        result.baselines(),
        Map.of(PREDICTIONS, out -> writeRows(result.rows(), out)),
        folder);
  }

  private static void writeRows(PredictedRows rows, Appendable out) throws IOException {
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
}
