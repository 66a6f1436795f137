package org.rokdeepc.support;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Makes new arrays, for work outside a solve. */
public final class DoubleArrays {
  private DoubleArrays() {}

  /** With the entry at each index from 0. */
  public static double[] of(int length, IntToDoubleFunction entry) {
    return IntStream.range(0, length).mapToDouble(entry).toArray();
  }

  public static double[] column(double[][] rows, int column) {
    return of(rows.length, row -> rows[row][column]);
  }

  public static double[][] transposed(double[][] rows) {
    return IntStream.range(0, rows[0].length)
        .mapToObj(i -> column(rows, i))
        .toArray(double[][]::new);
  }

  /** The entries at these indices. */
  public static double[] pick(double[] values, int[] indices) {
    return of(indices.length, i -> values[indices[i]]);
  }

  /** The same of each row. */
  public static double[][] pick(double[][] rows, int[] indices) {
    return Arrays.stream(rows).map(row -> pick(row, indices)).toArray(double[][]::new);
  }

  /** From each entry to the next. */
  public static double[] differences(double[] values) {
    return of(values.length - 1, i -> values[i + 1] - values[i]);
  }
}
