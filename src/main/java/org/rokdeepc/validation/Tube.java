package org.rokdeepc.validation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.rokdeepc.support.Require;

/**
 * How far two curves may lie apart.
 *
 * @param value the distance in value, as a share of the reference's range
 * @param time the distance in time, as a share of the duration
 * @param absolute the least distance in value, in the variable's unit
 */
public record Tube(double value, double time, double absolute) {
  /** The shares that are usual among Modelica tools. */
  public static final Tube DEFAULT = new Tube(0.002, 0.002, 1e-10);

  /** The range of a flat signal is only noise, so it counts as at least this share of the peak. */
  private static final double LEAST_RANGE = 1e-3;

  public Tube {
    Require.nonNegative("The tube's value tolerance", value);
    Require.fraction("The tube's time tolerance", time);
    Require.nonNegative("The tube's absolute tolerance", absolute);
  }

  /** The distance in value that is allowed from this reference. */
  double height(double[] reference) {
    DoubleSummaryStatistics values = Arrays.stream(reference).summaryStatistics();
    double peak = Math.max(values.getMax(), -values.getMin());
    double range = Math.max(values.getMax() - values.getMin(), LEAST_RANGE * peak);
    return Math.max(value * range, absolute);
  }
}
