package org.rokdeepc.support;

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
}
