package org.rokdeepc.control.identify;

import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * The gain of the Kalman filter for a model's average dynamics: a start that is sure to be stable.
 */
final class SteadyGain {
  private static final int ITERATIONS = 300;

  private SteadyGain() {}

  /** The fit with the gain for a model error of this share of the measurement noise's variance. */
  static Fit of(Fit fit, Samples data, double modelError) {
    Lags lags = fit.lags();
    int p = lags.outputs();
    int n = lags.firstInput();
    double[][] F = new double[n][n];
    double[][] jacobian = new double[p][n];
    Innovations.run(
        fit,
        data,
        (row, v, step, e) -> {
          step.jacobian(jacobian);
          for (int o = 0; o < p; o++) {
            Vectors.addScaled(1.0 / data.count(), jacobian[o], F[o]);
          }
        });
    for (int i = p; i < n; i++) {
      F[i][i - p] = 1;
    }
    double[][] P = new double[n][n];
    double[][] FP = new double[n][n];
    double[][] gain = new double[n][p];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      // P ← F·P·Fᵀ + Q, and then the update for each measurement in turn.
      Matrices.timesTransposed(F, P, FP);
      Matrices.timesTransposed(F, FP, P);
      for (int o = 0; o < p; o++) {
        P[o][o] += modelError * variance(fit, o);
      }
      for (int o = 0; o < p; o++) {
        double[] row = P[o].clone();
        Matrices.addOuter(-1 / (row[o] + variance(fit, o)), row, P);
      }
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < i; j++) {
          P[i][j] = P[j][i];
        }
      }
    }
    for (int i = 0; i < n; i++) {
      for (int o = 0; o < p; o++) {
        gain[i][o] = P[i][o] / variance(fit, o);
      }
    }
    return new Fit(fit.model(), gain, fit.errors(), fit.freedom(), fit.inputLagsUsed());
  }

  private static double variance(Fit fit, int output) {
    return fit.errors()[output] * fit.errors()[output];
  }
}
