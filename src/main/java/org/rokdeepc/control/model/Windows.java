package org.rokdeepc.control.model;

import java.util.Arrays;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.data.survey.DataCheck;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.support.InvalidInputException;

/** Data matrices of scaled signals. */
public final class Windows {
  private Windows() {}

  public static DataMatrices of(Task task, Dataset data, MatrixType type, int horizon) {
    requireChannels(task, data);
    DataMatrices matrices = DataMatrices.of(data, type, task.pastWindow(), horizon);
    double[][] X = matrices.X();
    scaleRows(X, 0, task.firstPastOutput(), task.causes());
    scaleRows(X, task.firstPastOutput(), task.stateSize(), task.outputs());
    scaleRows(X, task.stateSize(), X.length, task.causes());
    scaleRows(matrices.Y(), 0, matrices.Y().length, task.outputs());

    // The future disturbances are known, so they move ahead of the future inputs.
    double[][] future = Arrays.copyOfRange(X, task.stateSize(), X.length);
    int known = task.stateSize();
    int planned = known + task.disturbances().size() * horizon;
    for (int i = 0; i < future.length; i++) {
      X[i % task.causeCount() < task.inputs().size() ? planned++ : known++] = future[i];
    }
    return new DataMatrices(X, matrices.Y(), known, matrices.thinning());
  }

  /** Throws where these windows can support no controller, and otherwise returns warnings. */
  public static List<String> check(Task task, Dataset data, MatrixType type, DataMatrices windows) {
    return dataCheck(task, data)
        .forWindowModel(
            windows,
            i -> i >= windows.pastSize() || (i < task.firstPastOutput() && !task.isDisturbance(i)),
            type,
            task.pastWindow(),
            task.horizon());
  }

  public static DataCheck dataCheck(Task task, Dataset data) {
    requireChannels(task, data);
    return new DataCheck(
        data,
        task.inputs().stream().map(Channel::name).toList(),
        task.outputs().stream().map(Channel::name).toList());
  }

  public static void requireChannels(Task task, Dataset data) {
    if (data.inputCount() != task.causeCount() || data.outputCount() != task.outputs().size()) {
      throw new InvalidInputException(
          "the data has %d inputs and %d outputs, and the task %d and %d. Give both the same channels%s."
              .formatted(
                  data.inputCount(),
                  data.outputCount(),
                  task.causeCount(),
                  task.outputs().size(),
                  task.disturbances().isEmpty() ? "" : ", with the disturbances after the inputs"));
    }
  }

  public static double deviation(double[] row) {
    return Spread.of(row).deviation();
  }

  /** The largest standard deviation among the rows from {@code first} on. */
  public static double spread(double[][] rows, int first) {
    return Arrays.stream(rows, first, rows.length).mapToDouble(Windows::deviation).max().orElse(0);
  }

  private static void scaleRows(double[][] rows, int from, int to, List<Channel> channels) {
    for (int i = from; i < to; i++) {
      Channel channel = channels.get((i - from) % channels.size());
      double[] row = rows[i];
      Arrays.setAll(row, j -> channel.scaled(row[j]));
    }
  }
}
