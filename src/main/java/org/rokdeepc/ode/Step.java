package org.rokdeepc.ode;

import java.util.Arrays;

/** One solver step from (t, x0) over h to x1, with slopes f0 and f1, and its error measure. */
public final class Step {
  /** The absolute tolerance over tolerance times nominal value, as the FMI standard suggests. */
  private static final double ABSOLUTE_SHARE = 0.01;

  public final int size;
  final double tolerance;
  public final double[] nominals;
  public final double[] x0;
  public final double[] f0;
  public final double[] x1;
  final double[] f1;

  /** What a method adds to the cubic interpolant, weighted by θ²(1 − θ)². */
  final double[] quartic;

  public double t;
  public double h;

  public Step(int size, double tolerance) {
    this.size = size;
    this.tolerance = tolerance;
    nominals = new double[size];
    x0 = new double[size];
    f0 = new double[size];
    x1 = new double[size];
    f1 = new double[size];
    quartic = new double[size];
    Arrays.fill(nominals, 1);
  }

  /** Makes the end of this step the start of the next. */
  public void moveToEnd() {
    System.arraycopy(x1, 0, x0, 0, size);
    System.arraycopy(f1, 0, f0, 0, size);
  }

  /** The size against which state i is measured. */
  double scale(int i) {
    return ABSOLUTE_SHARE * nominals[i] + Math.max(Math.abs(x0[i]), Math.abs(x1[i]));
  }

  /** The root mean square of a change of state, in units of the tolerance. */
  double norm(double[] change) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      double scaled = change[i] / (tolerance * scale(i));
      sum += scaled * scaled;
    }
    return Math.sqrt(sum / Math.max(size, 1));
  }

  /** target = h Σ weights[j] k[j] */
  void combine(double[] weights, double[][] k, double[] target) {
    Arrays.fill(target, 0);
    for (int j = 0; j < weights.length; j++) {
      double weight = h * weights[j];
      for (int i = 0; i < size; i++) {
        target[i] += weight * k[j][i];
      }
    }
  }

  /** target = x0 + h Σ weights[j] k[j] */
  void stage(double[] weights, double[][] k, double[] target) {
    combine(weights, k, target);
    for (int i = 0; i < size; i++) {
      target[i] += x0[i];
    }
  }

  /** The state at a time within the step, by Hermite interpolation. */
  public void interpolate(double time, double[] x) {
    double theta = (time - t) / h;
    for (int i = 0; i < size; i++) {
      double change = x1[i] - x0[i];
      double deviationAtStart = h * f0[i] - change;
      double deviationAtEnd = change - h * f1[i];
      double cubic = deviationAtEnd - deviationAtStart + (1 - theta) * quartic[i];
      x[i] = x0[i] + theta * (change + (1 - theta) * (deviationAtStart + theta * cubic));
    }
  }
}
