package org.rokdeepc.fmi.binding;

import org.rokdeepc.support.Numbers;

/**
 * The two numbers that DoStep takes. Differences of times vary in their last bits, but an FMU that
 * cannot vary its step is due the same number every time.
 */
final class StepSizes {
  private static final double SAME_STEP = 1e-9;
  private static final int MOST_DIGITS = 12;

  private final boolean fixed;

  double stopTime = Double.POSITIVE_INFINITY;
  double from;
  double size = Double.NaN;

  StepSizes(boolean fixed) {
    this.fixed = fixed;
  }

  /** Sets {@link #from} and {@link #size}, whose sum never passes the stop time. */
  void plan(double time, double end) {
    double step = end - time;
    from = time;
    if (!fixed) {
      size = time + step > end ? Math.nextDown(step) : step;
      return;
    }
    double rounding = 2 * Math.ulp(Math.max(-time, end));
    if (!(Math.abs(step - size) <= rounding + SAME_STEP * step)) {
      size = time == 0 ? step : simplest(step, rounding);
    }
    if (from + size > stopTime) {
      from = stopTime - size;
      from = from + size > stopTime ? Math.nextDown(from) : from;
    }
  }

  /** The period or the frequency with the fewest digits that gives this step but for rounding. */
  private static double simplest(double step, double rounding) {
    for (int digits = 1; digits <= MOST_DIGITS; digits++) {
      double frequency = Numbers.significant(1 / step, digits);
      for (double near : new double[] {Numbers.significant(step, digits), 1 / frequency}) {
        if (Math.abs(near - step) <= rounding) {
          return near;
        }
      }
    }
    return step;
  }
}
