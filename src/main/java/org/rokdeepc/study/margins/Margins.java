package org.rokdeepc.study.margins;

/**
 * How far a loop is from instability at one input, with the other loops closed. A margin is
 * infinite where no such change makes the loop unstable.
 *
 * @param gainDecibels by which the gain may rise
 * @param lowerGainDecibels by which it may fall; negative
 * @param delaySeconds that may be added
 * @param sensitivityPeak the largest |1 / (1 + L)| of the loop's transfer function L
 */
public record Margins(
    double gainDecibels,
    double lowerGainDecibels,
    double phaseDegrees,
    double delaySeconds,
    double sensitivityPeak) {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Of a loop that is open. */
  static final Margins UNLIMITED = new Margins(NONE, -NONE, NONE, NONE, 1);

  /** Of a loop that does not come to rest as it is. */
  static final Margins UNSTABLE = new Margins(0, 0, 0, 0, NONE);

  /** Below these, an error of the model that is quite usual makes the loop ring. */
  public static final double THIN_DECIBELS = 4;

  public static final double THIN_DEGREES = 30;

  public boolean isUnstable() {
    return equals(UNSTABLE);
  }

  public boolean isThin() {
    return Math.min(gainDecibels, -lowerGainDecibels) < THIN_DECIBELS
        || phaseDegrees < THIN_DEGREES;
  }

  /** The worse of each. */
  Margins worst(Margins other) {
    return new Margins(
        Math.min(gainDecibels, other.gainDecibels),
        Math.max(lowerGainDecibels, other.lowerGainDecibels),
        Math.min(phaseDegrees, other.phaseDegrees),
        Math.min(delaySeconds, other.delaySeconds),
        Math.max(sensitivityPeak, other.sensitivityPeak));
  }

  static double decibels(double factor) {
    return 20 * Math.log10(factor);
  }

  static double factor(double decibels) {
    return Math.pow(10, decibels / 20);
  }
}
