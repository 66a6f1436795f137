package org.rokdeepc.fmi.binding;

import org.rokdeepc.ode.Step;

/** Finds the first time in a step at which an event indicator passes between z > 0 and z ≤ 0. */
final class CrossingFinder {
  /** Events are located to this share of the step. */
  private static final double ACCURACY = 1e-10;

  /** A step is searched in parts, so that an indicator that crosses and returns is seen too. */
  private static final int PARTS = 3;

  private final ContinuousModel model;
  private final Step step;
  private final double[] x;
  private double[] before;
  private double[] after;
  private double[] trial;

  CrossingFinder(ContinuousModel model, Step step) {
    this.model = model;
    this.step = step;
    x = new double[step.size];
    before = new double[model.indicatorCount];
    after = new double[model.indicatorCount];
    trial = new double[model.indicatorCount];
  }

  /** Takes the model's present indicators as the ones to compare with. */
  void restart() {
    model.readIndicators(before);
  }

  /**
   * The time just after the first crossing in the step, which ends at {@code end}; else NaN.
   *
   * @param precisely if false, only the end is looked at, as fixed-step solvers do
   */
  double find(double end, boolean precisely) {
    double left = step.t;
    for (int part = precisely ? 1 : PARTS; part <= PARTS && before.length > 0; part++) {
      double right = part == PARTS ? end : step.t + part * step.h / PARTS;
      evaluate(right, after);
      if (crossed(after)) {
        return precisely ? locate(left, right) : end;
      }
      double[] swap = before;
      before = after;
      after = swap;
      left = right;
    }
    return Double.NaN;
  }

  /** Secant steps, each followed by a bisection if it has not halved the bracket. */
  private double locate(double from, double to) {
    double left = from;
    double right = to;
    double resolution = Math.max(ACCURACY * step.h, 4 * Math.ulp(to));
    boolean bisect = false;
    while (right - left > resolution) {
      double width = right - left;
      double guess = left + width * (bisect ? 0.5 : earliestSecantShare());
      double t = Math.max(left + resolution / 2, Math.min(right - resolution / 2, guess));
      evaluate(t, trial);
      double[] values = trial;
      if (crossed(values)) {
        right = t;
        trial = after;
        after = values;
      } else {
        left = t;
        trial = before;
        before = values;
      }
      bisect = !bisect && right - left > width / 2;
    }
    return right;
  }

  private double earliestSecantShare() {
    double earliest = 1;
    for (int i = 0; i < before.length; i++) {
      double share = before[i] / (before[i] - after[i]);
      if ((before[i] > 0) != (after[i] > 0) && share < earliest) {
        earliest = share;
      }
    }
    return earliest;
  }

  private boolean crossed(double[] z) {
    for (int i = 0; i < z.length; i++) {
      if ((before[i] > 0) != (z[i] > 0)) {
        return true;
      }
    }
    return false;
  }

  private void evaluate(double t, double[] z) {
    step.interpolate(t, x);
    model.settleAt(t, x);
    model.readIndicators(z);
  }
}
