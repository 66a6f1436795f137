package org.rokdeepc.control.narx;

import java.util.Arrays;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.identify.OneStep;
import org.rokdeepc.linalg.Cholesky;
import org.rokdeepc.linalg.Vectors;

/**
 * How uncertain a prediction is: ‖G·ψ‖ for the features ψ = col(v, φ), which is the predictor's
 * standard deviation over its value at the edge of the data.
 *
 * @param G lower triangular
 */
public record Leverage(double[][] G) {
  /** The share of the data that lies within the edge. */
  private static final double WITHIN = 0.99;

  /** Features that move together in the data may part by this share of their deviation for free. */
  private static final double SLACK = 0.03;

  static Leverage of(NarxModel model, double[][] regressors) {
    OneStep step = new OneStep(model);
    int size = model.lags().size() + model.kernels();
    double[][] features = new double[regressors.length][size];
    double[][] moments = new double[size][size];
    for (int t = 0; t < regressors.length; t++) {
      step.predict(regressors[t]);
      step.features(regressors[t], features[t]);
      for (int i = 0; i < size; i++) {
        Vectors.addScaled(features[t][i] / regressors.length, features[t], moments[i]);
      }
    }
    double[] means = moments[model.lags().constant()].clone();
    for (int i = 0; i < size; i++) {
      double variance = Math.max(0, moments[i][i] - means[i] * means[i]);
      moments[i][i] += SLACK * SLACK * variance + 1e-12 * moments[i][i] + 1e-20;
    }
    Cholesky factor = new Cholesky(size);
    factor.factor(moments);
    double[] lengths = new double[features.length];
    for (int t = 0; t < features.length; t++) {
      factor.forward(features[t]);
      lengths[t] = Vectors.norm(features[t]);
    }
    Arrays.sort(lengths);
    double edge = lengths[(int) (WITHIN * (lengths.length - 1))];
    double[][] G = new double[size][];
    Arrays.setAll(G, i -> new double[i + 1]);
    for (int j = 0; j < size; j++) {
      double[] column = new double[size];
      column[j] = 1 / edge;
      factor.forward(column);
      for (int i = j; i < size; i++) {
        G[i][j] = column[i];
      }
    }
    return new Leverage(G);
  }

  /** Measures without allocating. For one thread. */
  final class Gauge {
    private final double[] features = new double[G.length];
    private final double[] whitened = new double[G.length];

    /** At the regressor for which the step has just predicted. */
    double distance(double[] v, OneStep step) {
      step.features(v, features);
      for (int i = 0; i < G.length; i++) {
        whitened[i] = Vectors.dot(G[i], features);
      }
      return Vectors.norm(whitened);
    }

    /** The derivative of the latest distance by the regressor's first entries. */
    void gradient(double distance, OneStep step, double[] result) {
      Arrays.fill(features, 0);
      for (int i = 0; i < G.length; i++) {
        Vectors.addScaled(whitened[i] / distance, G[i], features);
      }
      System.arraycopy(features, 0, result, 0, result.length);
      int firstKernel = G.length - step.slopes.length;
      for (int j = 0; j < step.slopes.length; j++) {
        double factor = features[firstKernel + j] * step.slopes[j];
        double[] direction = step.model.directions()[j];
        for (int i = 0; i < result.length; i++) {
          result[i] += factor * direction[i];
        }
      }
    }
  }
}
