package org.rokdeepc.control.model;

import java.util.Arrays;
import java.util.List;
import org.rokdeepc.control.problem.Signal;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.support.InvalidInputException;

/** Data matrices of scaled signals. */
public final class Windows {
  private Windows() {}

  public static DataMatrices of(Task task, Dataset data, MatrixType type, int horizon) {
    List<Signal> inputs = task.inputs();
    List<Signal> outputs = task.outputs();
    if (data.inputCount() != inputs.size() || data.outputCount() != outputs.size()) {
      throw new InvalidInputException(
          "the data has %d inputs and %d outputs, and the task %d and %d. Give both the same channels."
              .formatted(data.inputCount(), data.outputCount(), inputs.size(), outputs.size()));
    }
    DataMatrices matrices = DataMatrices.of(data, type, task.pastWindow(), horizon);
    int split = task.firstPastOutput();
    scaleRows(matrices.X(), 0, split, inputs);
    scaleRows(matrices.X(), split, matrices.pastSize(), outputs);
    scaleRows(matrices.X(), matrices.pastSize(), matrices.X().length, inputs);
    scaleRows(matrices.Y(), 0, matrices.Y().length, outputs);
    return matrices;
  }

  static double mean(double[] row) {
    return Arrays.stream(row).average().orElse(0);
  }

  public static double deviation(double[] row) {
    double mean = mean(row);
    return Math.sqrt(Arrays.stream(row).map(x -> (x - mean) * (x - mean)).average().orElse(0));
  }

  /** The largest standard deviation among the rows from {@code first} on. */
  public static double spread(double[][] rows, int first) {
    return Arrays.stream(rows, first, rows.length).mapToDouble(Windows::deviation).max().orElse(0);
  }

  private static void scaleRows(double[][] rows, int from, int to, List<Signal> channels) {
    for (int i = from; i < to; i++) {
      Signal channel = channels.get((i - from) % channels.size());
      double[] row = rows[i];
      Arrays.setAll(row, j -> channel.scaled(row[j]));
    }
  }
}
