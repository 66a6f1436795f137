package org.rokdeepc.control.pid;

/**
 * One loop's parameters in the parallel form, with time counted in samples.
 *
 * @param filterTime of the derivative's first-order filter
 * @param trackingTime in which the integral follows an input that is limited; at most 1 is at once
 */
public record Gains(
    double kp,
    double ki,
    double kd,
    double filterTime,
    double setPointWeight,
    double trackingTime) {

  boolean hasMixedSigns() {
    return kp * ki < 0 || kd * ki < 0;
  }

  Gains withoutDerivative() {
    return new Gains(kp, ki, 0, 0, setPointWeight, trackingTime);
  }

  Gains withoutSetPointWeight() {
    return new Gains(kp, ki, kd, filterTime, 1, trackingTime);
  }

  /** With the loop's gain multiplied by a factor. */
  public Gains times(double factor) {
    return new Gains(
        factor * kp, factor * ki, factor * kd, filterTime, setPointWeight, trackingTime);
  }
}
