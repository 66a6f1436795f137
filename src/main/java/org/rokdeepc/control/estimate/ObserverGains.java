package org.rokdeepc.control.estimate;

/**
 * The gains of one output's observer: L, κ and η.
 *
 * @param range how far the scaled output moves in ordinary use
 * @param response the share of a change of the reference that the prediction follows; s moves and
 *     may grow in inverse proportion
 */
public record ObserverGains(
    double filter, double disturbance, double integral, double range, double response) {
  /** In ranges of the output: the largest shortfall that counts in full, and the largest s. */
  private static final double STEADY_SHORTFALL = 0.1;

  private static final double LARGEST_SHIFT = 5;

  /** The share of the shortfall by which s moves in a sample. */
  public double shiftRate() {
    return integral / response;
  }

  /** The most by which the size of s may grow in a sample. */
  public double shiftGrowth() {
    return shiftRate() * STEADY_SHORTFALL * range / response;
  }

  public double largestShift() {
    return LARGEST_SHIFT * range / response;
  }
}
