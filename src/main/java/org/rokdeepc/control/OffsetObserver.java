package org.rokdeepc.control;

/** The observer that {@link OffsetFree} describes, on scaled signals. */
final class OffsetObserver {
  /** d: what the plant adds to the prediction. */
  final double[] disturbance;

  /** s: what must be added to the reference for the prediction to reach it. */
  final double[] shift;

  private final ObserverGains gains;

  OffsetObserver(ObserverGains gains) {
    this.gains = gains;
    disturbance = new double[gains.filter().length];
    shift = new double[disturbance.length];
  }

  /** Replaces a measurement by the output that the past window should hold. */
  double filter(int channel, double measured, double predicted) {
    double error = measured - disturbance[channel] - predicted;
    disturbance[channel] += gains.disturbance()[channel] * error;
    return predicted + gains.filter()[channel] * error;
  }

  /** Integrates by how much the prediction fell short of the reference. */
  void integrate(int channel, double reference, double predicted) {
    shift[channel] += gains.integral()[channel] * (reference - disturbance[channel] - predicted);
  }
}
