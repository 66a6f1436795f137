package org.rokdeepc.optim;

import java.util.Arrays;

/** A row of a matrix that is zero but for one stretch. */
public record SparseRow(int first, double[] entries) {
  /** A dense row without the zeros at its ends. */
  public static SparseRow of(double[] dense) {
    int first = 0;
    int end = dense.length;
    while (first < end && dense[first] == 0) {
      first++;
    }
    while (end > first && dense[end - 1] == 0) {
      end--;
    }
    return new SparseRow(first, Arrays.copyOfRange(dense, first, end));
  }

  public SparseRow shifted(int by) {
    return new SparseRow(first + by, entries);
  }

  public double dot(double[] x) {
    double sum = 0;
    for (int i = 0; i < entries.length; i++) {
      sum += entries[i] * x[first + i];
    }
    return sum;
  }

  /** The entry in a column. */
  public double at(int column) {
    return column >= first && column < first + entries.length ? entries[column - first] : 0;
  }
}
