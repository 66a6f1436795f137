package org.rokdeepc.control.identify;

import org.rokdeepc.linalg.Vectors;

/** Evaluates a model and its derivatives without allocating. For one thread. */
public final class OneStep {
  public final NarxModel model;

  /** The latest prediction. */
  public final double[] next;

  /** φ_j, and its derivative by d_j·v, at the latest regressor. */
  public final double[] kernels;

  public final double[] slopes;

  /** What a filter that follows a load has added to the prediction. */
  final double[] load;

  public OneStep(NarxModel model) {
    this.model = model;
    next = new double[model.lags().outputs()];
    load = new double[next.length];
    kernels = new double[model.kernels()];
    slopes = new double[model.kernels()];
  }

  /** Returns {@link #next}. */
  public double[] predict(double[] v) {
    double[][] directions = model.directions();
    for (int j = 0; j < kernels.length; j++) {
      slopes[j] = -Vectors.dot(directions[j], v);
    }
    for (int j = 0; j < kernels.length; j++) {
      kernels[j] = Math.exp(-0.5 * slopes[j] * slopes[j]);
      slopes[j] *= kernels[j];
    }
    for (int o = 0; o < next.length; o++) {
      next[o] = Vectors.dot(model.linear()[o], v) + Vectors.dot(model.weights()[o], kernels);
    }
    return next;
  }

  /** ∂y⁺/∂v at the latest regressor, for as many of its first entries as the rows have. */
  public void jacobian(double[][] rows) {
    double[][] directions = model.directions();
    for (int o = 0; o < next.length; o++) {
      double[] row = rows[o];
      double[] weights = model.weights()[o];
      System.arraycopy(model.linear()[o], 0, row, 0, row.length);
      for (int j = 0; j < slopes.length; j++) {
        double factor = weights[j] * slopes[j];
        double[] direction = directions[j];
        for (int i = 0; i < row.length; i++) {
          row[i] += factor * direction[i];
        }
      }
    }
  }

  /** col(v, φ), at the regressor for which it has just predicted. */
  public void features(double[] v, double[] features) {
    Vectors.copy(v, features);
    System.arraycopy(kernels, 0, features, v.length, kernels.length);
  }
}
