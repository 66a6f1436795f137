package org.rokdeepc.kernel;

import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.Require;

/**
 * A symmetric, positive semidefinite kernel on windows x = col(u_ini, y_ini, u) of scaled signals.
 *
 * <p>A kernel of your own needs {@link #value} alone, which must be twice differentiable in u and
 * safe for several threads. It works in every kernel method, but a block holds only the built-in
 * ones.
 *
 * <pre>{@code
 * Kernel cauchy = (x, z, pastSize) -> 1 / (1 + squaredDistance(x, z));
 * Method method = new Method.RoKDeePC(cauchy);
 * }</pre>
 */
@FunctionalInterface
public interface Kernel {
  /**
   * K(x, z). It must neither change nor keep the arrays.
   *
   * @param pastSize the entries of a window that come before the planned inputs u
   */
  double value(double[] x, double[] z, int pastSize);

  /**
   * Writes ∂K(x, z)/∂u, for the planned inputs u of x. Unless overridden it takes central
   * differences, at two values for each of them.
   */
  default void gradient(double[] x, double[] z, int pastSize, double[] result) {
    double[] moved = x.clone();
    for (int i = pastSize; i < x.length; i++) {
      double step = PointwiseSections.step(x[i]);
      moved[i] = x[i] + step;
      double above = value(moved, z, pastSize);
      moved[i] = x[i] - step;
      result[i - pastSize] = (above - value(moved, z, pastSize)) / (2 * step);
      moved[i] = x[i];
    }
  }

  /** Its type in a word, as in "a Gaussian kernel". */
  default String label() {
    return KernelSections.LABELS.getOrDefault(getClass(), "custom");
  }

  /** K(x, z) = exp(−‖x − z‖² / 2σ²). */
  record Gaussian(double sigma2) implements Kernel {
    public Gaussian {
      Require.positive("sigma2", sigma2);
    }

    @Override
    public double value(double[] x, double[] z, int pastSize) {
      return gaussian(x, z, x.length, sigma2);
    }
  }

  /** K(x, z) = exp(xᵀz / σ²). */
  record Exponential(double sigma2) implements Kernel {
    public Exponential {
      Require.positive("sigma2", sigma2);
    }

    @Override
    public double value(double[] x, double[] z, int pastSize) {
      return Math.exp(Vectors.dot(x, z) / sigma2);
    }
  }

  /** K(x, z) = (xᵀz + offset)^degree. */
  record Polynomial(int degree, double offset) implements Kernel {
    private static final int HIGHEST_DEGREE = 100;

    public Polynomial {
      Require.between("degree", degree, 1, HIGHEST_DEGREE);
      Require.nonNegative("offset", offset);
    }

    @Override
    public double value(double[] x, double[] z, int pastSize) {
      return Math.pow(Vectors.dot(x, z) + offset, degree);
    }
  }

  /** Gaussian on the past window, plus uᵀu′: equation (36). The control problem is then a QP. */
  record InputLinear(double sigma2) implements Kernel {
    public InputLinear {
      Require.positive("sigma2", sigma2);
    }

    @Override
    public double value(double[] x, double[] z, int pastSize) {
      double sum = gaussian(x, z, pastSize, sigma2);
      for (int i = pastSize; i < x.length; i++) {
        sum += x[i] * z[i];
      }
      return sum;
    }
  }

  /** K(x, z) = xᵀz. */
  record Linear() implements Kernel {
    @Override
    public double value(double[] x, double[] z, int pastSize) {
      return Vectors.dot(x, z);
    }
  }

  private static double gaussian(double[] x, double[] z, int entries, double sigma2) {
    double squares = 0;
    for (int i = 0; i < entries; i++) {
      squares += (x[i] - z[i]) * (x[i] - z[i]);
    }
    return Math.exp(-0.5 * squares / sigma2);
  }
}
