package org.rokdeepc.control.narx;

import java.util.Arrays;
import org.rokdeepc.linalg.Vectors;

/**
 * A Gaussian on x = col(the regressor's outputs, d, a {@link PeriodicLoad}, θ), with the steps of
 * the Kalman filter. The load d adds to each one-step prediction. Added there and not to the
 * output, it also serves a plant that integrates or is unstable. θ is the {@link Mismatch}.
 */
final class FilterState {
  final double[] x;
  final double[][] P;

  /** Its probability among several. */
  double weight;

  private final int p;
  private final int window;
  private final int firstMismatch;
  private final double[][] rows;
  private final double[] fresh;

  FilterState(int outputs, int outputLags, int amplitudes, int mismatches) {
    p = outputs;
    window = outputs * outputLags;
    firstMismatch = window + p + amplitudes;
    x = new double[firstMismatch + mismatches];
    P = new double[x.length][x.length];
    rows = new double[p][x.length];
    fresh = new double[p];
  }

  /** The plant rests at a measurement that has these variances. */
  void rest(double[] y, double[] variances) {
    for (int i = 0; i < x.length; i++) {
      x[i] = i < window ? y[i % p] : 0;
      Arrays.fill(P[i], 0);
      for (int j = i % p; j < window && i < window; j += p) {
        P[i][j] = variances[i % p];
      }
    }
  }

  /** One sample on, by the model y⁺ = offset + A·x. */
  void predict(double[] offset, double[][] A) {
    for (int o = 0; o < p; o++) {
      fresh[o] = offset[o] + Vectors.dot(A[o], x);
      Arrays.fill(rows[o], 0);
      for (int i = 0; i < x.length; i++) {
        Vectors.addScaled(A[o][i], P[i], rows[o]);
      }
    }
    Vectors.pushFront(x, 0, window, fresh, 0, p);
    for (int i = window - 1; i >= 0; i--) {
      Vectors.copy(i < p ? rows[i] : P[i - p], P[i]);
    }
    for (double[] row : P) {
      for (int o = 0; o < p; o++) {
        fresh[o] = Vectors.dot(A[o], row);
      }
      Vectors.pushFront(row, 0, window, fresh, 0, p);
    }
  }

  void widen(double factor, double[][] covariance) {
    for (int i = 0; i < covariance.length; i++) {
      Vectors.addScaled(factor, covariance[i], P[i]);
    }
  }

  /** The variance of one output's innovation, before {@link #measure}. */
  double spread(int output, double variance) {
    return P[output][output] + variance;
  }

  /**
   * Takes a measurement in.
   *
   * @param learning the share of its Kalman gain that θ gets. At 0 it stays, while its uncertainty
   *     still counts, as in Schmidt's filter
   */
  void measure(int output, double innovation, double spread, double learning) {
    double[] row = rows[0];
    Vectors.copy(P[output], row);
    for (int i = 0; i < x.length; i++) {
      double gain = row[i] / spread;
      x[i] += (i < firstMismatch ? 1 : learning) * gain * innovation;
      for (int j = 0; j <= i; j++) {
        P[i][j] -= (j < firstMismatch ? 1 : learning * (2 - learning)) * gain * row[j];
        P[j][i] = P[i][j];
      }
    }
  }

  void copyFrom(FilterState other) {
    Vectors.copy(other.x, x);
    for (int i = 0; i < P.length; i++) {
      Vectors.copy(other.P[i], P[i]);
    }
    weight = other.weight;
  }

  /** Becomes the Gaussian with the mean and covariance of the mixture of the two. */
  void absorb(FilterState other) {
    if (other.weight > 0) {
      weight += other.weight;
      double share = other.weight / weight;
      double[] apart = rows[0];
      for (int i = 0; i < x.length; i++) {
        apart[i] = other.x[i] - x[i];
        x[i] += share * apart[i];
      }
      for (int i = 0; i < x.length; i++) {
        double[] row = P[i];
        double[] others = other.P[i];
        double factor = (1 - share) * apart[i];
        for (int j = 0; j < row.length; j++) {
          row[j] += share * (others[j] - row[j] + factor * apart[j]);
        }
      }
    }
  }
}
