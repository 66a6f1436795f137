package org.rokdeepc.control.identify;

/**
 * The coordinates s = T·v in which a model is fitted. Past outputs enter as y, Δy, Δ²y, …, which
 * are far less alike than the lags themselves, and every coordinate has mean 0 and variance 1.
 */
final class Coordinates {
  private static final double[][] DIFFERENCES = {{1}, {-1, 1}, {1, -2, 1}, {-1, 3, -3, 1}};

  /** No coordinate is stretched by more than this over its signal. */
  private static final double MOST_STRETCH = 1e3;

  private final int stride;

  /** Row i of T, from its diagonal entry to the left in steps of the stride. */
  private final double[][] rows;

  private final double[] offsets;

  Coordinates(Lags lags, double[][] regressors, double[] deviations) {
    stride = lags.outputs();
    rows = new double[lags.constant()][];
    offsets = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int order = i < lags.firstInput() ? Math.min(lags.lagOf(i), DIFFERENCES.length - 1) : 0;
      rows[i] = DIFFERENCES[order].clone();
      double mean = 0;
      for (double[] v : regressors) {
        mean += coordinate(i, v) / regressors.length;
      }
      offsets[i] = -mean;
      double variance = 0;
      for (double[] v : regressors) {
        double centred = coordinate(i, v);
        variance += centred * centred / regressors.length;
      }
      double deviation = Math.max(Math.sqrt(variance), deviations[lags.signalOf(i)] / MOST_STRETCH);
      offsets[i] /= deviation;
      for (int k = 0; k < rows[i].length; k++) {
        rows[i][k] /= deviation;
      }
    }
  }

  void of(double[] v, double[] s) {
    for (int i = 0; i < rows.length; i++) {
      s[i] = coordinate(i, v);
    }
    s[rows.length] = 1;
  }

  /** The a for which a·v = b·s. */
  double[] onRegressor(double[] b) {
    double[] a = new double[b.length];
    a[rows.length] = b[rows.length];
    for (int i = 0; i < rows.length; i++) {
      add(b[i], i, a);
    }
    return a;
  }

  /** The b for which b·s = a·v. */
  double[] onCoordinates(double[] a) {
    double[] rest = a.clone();
    double[] b = new double[a.length];
    for (int i = rows.length - 1; i >= 0; i--) {
      b[i] = rest[i] / rows[i][0];
      add(-b[i], i, rest);
    }
    b[rows.length] = rest[rows.length];
    return b;
  }

  private void add(double factor, int row, double[] a) {
    for (int k = 0; k < rows[row].length; k++) {
      a[row - k * stride] += factor * rows[row][k];
    }
    a[rows.length] += factor * offsets[row];
  }

  private double coordinate(int i, double[] v) {
    double sum = offsets[i];
    for (int k = 0; k < rows[i].length; k++) {
      sum += rows[i][k] * v[i - k * stride];
    }
    return sum;
  }
}
