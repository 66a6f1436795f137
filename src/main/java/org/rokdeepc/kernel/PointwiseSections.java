package org.rokdeepc.kernel;

import java.util.Arrays;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;

/** k_j = K(x, x_j) for a kernel that is known only by its values and gradients. */
final class PointwiseSections implements FeatureMap {
  /** About the cube root of the machine precision, which is best for a central difference. */
  private static final double RELATIVE_STEP = 1e-5;

  /** The size of an ordinary scaled signal. */
  private static final double ORDINARY = 0.1;

  private final Kernel kernel;
  private final int pastSize;

  /** One in each row. */
  private final double[][] centres;

  private final double[] window;
  private final double[] values;
  private final double[] gradient;
  private final double[][] jacobian;

  PointwiseSections(Kernel kernel, double[][] columns, int pastSize) {
    this.kernel = kernel;
    this.pastSize = pastSize;
    centres = DoubleArrays.transposed(columns);
    window = new double[columns.length];
    values = new double[centres.length];
    gradient = new double[window.length - pastSize];
    jacobian = new double[gradient.length][centres.length];
  }

  /** Of a central difference at this value. */
  static double step(double value) {
    return RELATIVE_STEP * (ORDINARY + Math.abs(value));
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public boolean isAffine() {
    return false;
  }

  @Override
  public void setPast(double[] past) {
    System.arraycopy(past, 0, window, 0, pastSize);
  }

  @Override
  public double[] evaluate(double[] plan) {
    System.arraycopy(plan, 0, window, pastSize, plan.length);
    Arrays.setAll(values, j -> kernel.value(window, centres[j], pastSize));
    return values;
  }

  @Override
  public double[][] jacobian() {
    for (int j = 0; j < centres.length; j++) {
      kernel.gradient(window, centres[j], pastSize, gradient);
      for (int a = 0; a < gradient.length; a++) {
        jacobian[a][j] = gradient[a];
      }
    }
    return jacobian;
  }

  /** By central differences of the gradients, over a longer step since those may be differences. */
  @Override
  public void addCurvature(double[] coefficients, double[][] hessian) {
    for (int a = 0; a < gradient.length; a++) {
      double here = window[pastSize + a];
      double step = 100 * step(here);
      double[] column = new double[gradient.length];
      for (int sign = -1; sign <= 1; sign += 2) {
        window[pastSize + a] = here + sign * step;
        for (int j = 0; j < centres.length; j++) {
          kernel.gradient(window, centres[j], pastSize, gradient);
          Vectors.addScaled(sign * coefficients[j] / (2 * step), gradient, column);
        }
      }
      window[pastSize + a] = here;
      // Half to the row and half to the column keeps it symmetric.
      for (int b = 0; b < column.length; b++) {
        hessian[a][b] += column[b] / 2;
        hessian[b][a] += column[b] / 2;
      }
    }
  }
}
