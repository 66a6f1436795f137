package org.rokdeepc.data.clock;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rokdeepc.support.DoubleArrays;

/**
 * Consecutive rows of a log.
 *
 * @param times in seconds
 * @param inputs by signal and then by row; not finite where a value is missing
 * @param outputs likewise
 * @param rows the row of the table that each came from, or lies nearest to
 */
public record Segment(double[] times, double[][] inputs, double[][] outputs, int[] rows) {
  public int length() {
    return times.length;
  }

  Segment slice(int from, int to) {
    return from == 0 && to == length() ? this : select(IntStream.range(from, to).toArray());
  }

  Segment select(int[] kept) {
    return select(kept, kept);
  }

  /** Each new row has the inputs of one old row, and the time and the outputs of another. */
  Segment select(int[] inputRows, int[] outputRows) {
    return new Segment(
        DoubleArrays.pick(times, outputRows),
        DoubleArrays.pick(inputs, inputRows),
        DoubleArrays.pick(outputs, outputRows),
        Arrays.stream(outputRows).map(row -> rows[row]).toArray());
  }

  double step(int row) {
    return times[row] - times[row - 1];
  }

  boolean inputsChange(int row) {
    return change(inputs, row);
  }

  boolean outputsChange(int row) {
    return change(outputs, row);
  }

  private static boolean change(double[][] signals, int row) {
    for (double[] signal : signals) {
      if (signal[row] < signal[row - 1] || signal[row] > signal[row - 1]) {
        return true;
      }
    }
    return false;
  }
}
