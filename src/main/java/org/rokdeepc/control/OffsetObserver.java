package org.rokdeepc.control;

import java.util.List;

/**
 * The observer that {@link OffsetFree} describes, on scaled signals.
 *
 * <p>d cannot wind up, since it compares the plant with a prediction for the input really applied.
 * s is held while a limit is active, and grows only slowly during a transient; it may always
 * shrink.
 */
final class OffsetObserver {
  /** In ranges of the output: the largest shortfall that counts in full, and the largest s. */
  private static final double STEADY_SHORTFALL = 0.1;

  private static final double LARGEST_SHIFT = 5;

  /** d: what the plant adds to the prediction. */
  final double[] disturbance;

  /** s: what must be added to the reference for the prediction to reach it. */
  final double[] shift;

  final List<Blueprint.Observer> gains;

  OffsetObserver(List<ObserverGains> gains) {
    this.gains = gains.stream().map(OffsetObserver::perSample).toList();
    disturbance = new double[gains.size()];
    shift = new double[gains.size()];
  }

  /** Replaces a measurement by the output that the past window should hold. */
  double filter(int channel, double measured, double predicted) {
    double error = measured - disturbance[channel] - predicted;
    disturbance[channel] += gains.get(channel).disturbance() * error;
    return predicted + gains.get(channel).filter() * error;
  }

  /** Integrates by how much the prediction fell short of the reference. */
  void integrate(int channel, double reference, double predicted, boolean limited) {
    Blueprint.Observer gain = gains.get(channel);
    double shortfall = reference - disturbance[channel] - predicted;
    double growth = limited ? 0 : gain.shiftGrowth();
    double s = shift[channel];
    double moved =
        clamp(s + gain.integral() * shortfall, Math.min(s, 0) - growth, Math.max(s, 0) + growth);
    shift[channel] = clamp(moved, -gain.largestShift(), gain.largestShift());
  }

  private static Blueprint.Observer perSample(ObserverGains gain) {
    double rate = gain.integral() / gain.response();
    return new Blueprint.Observer(
        gain.filter(),
        gain.disturbance(),
        rate,
        rate * STEADY_SHORTFALL * gain.range() / gain.response(),
        LARGEST_SHIFT * gain.range() / gain.response());
  }

  private static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }
}
