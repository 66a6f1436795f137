package org.rokdeepc.study.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.data.clock.Segment;
import org.rokdeepc.study.predict.TestSet.Stretch;

/**
 * Every row of the tested data, beside what each predictor expected there.
 *
 * @param headings time, the inputs, and each output followed by its predictions
 * @param experiments by column and then by row; NaN where there is no value
 */
public record PredictedRows(List<String> headings, List<List<double[]>> experiments) {
  static final PredictedRows NONE = new PredictedRows(List.of(), List.of());

  /**
   * @param predicted by predictor, in order: its outputs for each stretch of the set
   */
  static PredictedRows of(TestSet set, Wiring wiring, Map<String, List<double[][]>> predicted) {
    List<String> headings = new ArrayList<>(List.of("time"));
    headings.addAll(wiring.causeNames());
    int firstOutput = headings.size();
    for (String output : wiring.outputNames()) {
      headings.add(output);
      predicted.keySet().forEach(entry -> headings.add(output + "." + entry));
    }
    IdentityHashMap<Segment, List<double[]>> columns = new IdentityHashMap<>();
    set.rows().forEach(rows -> columns.put(rows, logged(rows, predicted.size())));
    List<Stretch> stretches = set.trials().stream().flatMap(List::stream).toList();
    int column = firstOutput;
    for (List<double[][]> ofEntry : predicted.values()) {
      column++;
      for (int s = 0; s < ofEntry.size(); s++) {
        List<double[]> target = columns.getOrDefault(stretches.get(s).rows(), List.of());
        double[][] samples = ofEntry.get(s);
        for (int t = 0; t < samples.length; t++) {
          for (int o = 0; o < samples[t].length; o++) {
            target.get(column + o * (1 + predicted.size()))[stretches.get(s).firstRow() + t] =
                samples[t][o];
          }
        }
      }
    }
    return new PredictedRows(headings, set.rows().stream().map(columns::get).toList());
  }

  private static List<double[]> logged(Segment rows, int predictors) {
    List<double[]> columns = new ArrayList<>(List.of(rows.times()));
    Collections.addAll(columns, rows.inputs());
    for (double[] output : rows.outputs()) {
      columns.add(output);
      for (int i = 0; i < predictors; i++) {
        double[] empty = new double[rows.length()];
        Arrays.fill(empty, Double.NaN);
        columns.add(empty);
      }
    }
    return columns;
  }
}
