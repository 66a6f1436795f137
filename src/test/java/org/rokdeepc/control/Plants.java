package org.rokdeepc.control;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;

/** Plants as functions from the input of a sample to the output at its end. */
public final class Plants {
  static final double[][] A = {{0.8, 0.2, 0}, {-0.1, 0.7, 0.1}, {0, 0.3, 0.5}};
  static final double[][] B = {{1, 0}, {0.2, 0.5}, {0, 1}};
  static final double[][] C = {{1, 0, 0.2}, {0, 1, -0.3}};

  private Plants() {}

  /** The paper's (37). */
  static UnaryOperator<double[]> bilinear() {
    double[] state = new double[2];
    return u -> {
      state[0] = 4 * state[0] * state[1] - 0.5 * state[0] + 2 * state[1] * u[0] + u[0];
      state[1] = u[0];
      return new double[] {state[0]};
    };
  }

  /** x ← A·x + B·u, y = C·x, with two inputs and two outputs. */
  static UnaryOperator<double[]> linear() {
    double[] x = new double[3];
    return u -> {
      double[] free = times(A, x);
      double[] forced = times(B, u);
      for (int i = 0; i < x.length; i++) {
        x[i] = free[i] + forced[i];
      }
      return times(C, x);
    };
  }

  /** Two coupled, mildly nonlinear channels. */
  static UnaryOperator<double[]> coupled() {
    double[] y = new double[2];
    return u -> {
      double first = 0.4 * y[0] + u[0] + y[1] * u[0] + 0.3 * u[1];
      y[1] = 0.3 * y[1] - 0.2 * y[0] + 0.8 * u[1] + u[0] * u[0];
      y[0] = first;
      return y.clone();
    };
  }

  /** White noise of deviation 0.1 in, and measurement noise of the given deviation. */
  static Experiment excite(
      UnaryOperator<double[]> plant, int inputs, int samples, double noise, long seed) {
    Random random = new Random(seed);
    double[][] u = new double[samples][];
    double[][] y = new double[samples][];
    for (int t = 0; t < samples; t++) {
      u[t] = gaussian(random, inputs, 0.1);
      y[t] = noisy(plant.apply(u[t]), noise, random);
    }
    return Experiment.of(u, y);
  }

  static Dataset bilinearData(int samples, double noise, long seed) {
    return Dataset.of(excite(bilinear(), 1, samples, noise, seed));
  }

  static double[] noisy(double[] values, double deviation, Random random) {
    double[] result = gaussian(random, values.length, deviation);
    for (int i = 0; i < values.length; i++) {
      result[i] += values[i];
    }
    return result;
  }

  static double[] gaussian(Random random, int size, double deviation) {
    double[] values = new double[size];
    for (int i = 0; i < size; i++) {
      values[i] = deviation * random.nextGaussian();
    }
    return values;
  }

  static double[] times(double[][] matrix, double[] x) {
    double[] product = new double[matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < x.length; j++) {
        product[i] += matrix[i][j] * x[j];
      }
    }
    return product;
  }

  static double[] flat(double[][] samples) {
    return Arrays.stream(samples).flatMapToDouble(Arrays::stream).toArray();
  }
}
