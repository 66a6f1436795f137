package org.rokdeepc.support;

import java.util.Arrays;

/**
 * The middle of some values; NaN of none. They may be infinite, as the scores of diverged runs are,
 * for which Hipparchus's percentiles give NaN.
 */
public final class Median {
  private Median() {}

  /** Of an even number of values, the mean of the two in the middle. */
  public static double of(double[] values) {
    return (lower(values) + upper(values)) / 2;
  }

  public static double lower(double[] values) {
    return ranked(values, Math.max(0, values.length - 1) / 2);
  }

  public static double upper(double[] values) {
    return ranked(values, values.length / 2);
  }

  private static double ranked(double[] values, int rank) {
    return Arrays.stream(values).sorted().skip(rank).findFirst().orElse(Double.NaN);
  }
}
