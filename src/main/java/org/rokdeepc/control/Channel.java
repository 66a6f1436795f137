package org.rokdeepc.control;

import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.Require;

/**
 * One input or output of the plant. The controller works on (value − offset) / scale; everything
 * here is in the plant's own units.
 *
 * @param min the lower bound, or negative infinity
 * @param max the upper bound, or infinity
 * @param maxRate the largest change of an input from one sample to the next, or infinity
 */
public record Channel(
    String name, double offset, double scale, double min, double max, double maxRate) {
  private static final double NONE = Double.POSITIVE_INFINITY;

  public Channel {
    Require.finite("offset", offset);
    Require.positive("scale", scale);
    Require.positiveLimit("maxRate", maxRate);
    if (!(min <= max) || min == NONE || max == -NONE) {
      throw new InvalidInputException(
          "min is %s and max is %s, so no value of '%s' is allowed. Give a min below the max."
              .formatted(Numbers.brief(min), Numbers.brief(max), name));
    }
  }

  /** A channel with offset 0, scale 1 and no limits. */
  public static Channel named(String name) {
    return new Channel(name, 0, 1, -NONE, NONE, NONE);
  }

  public Channel withScaling(double newOffset, double newScale) {
    return new Channel(name, newOffset, newScale, min, max, maxRate);
  }

  public Channel withBounds(double newMin, double newMax) {
    return new Channel(name, offset, scale, newMin, newMax, maxRate);
  }

  public Channel withMaxRate(double changePerSample) {
    return new Channel(name, offset, scale, min, max, changePerSample);
  }

  /** Where an input is before anything drives it: its offset, within its bounds. */
  public double resting() {
    return bounded(offset);
  }

  /** The nearest value within the bounds. */
  public double bounded(double value) {
    return Numbers.clamp(value, min, max);
  }

  /** The nearest value within the bounds that is at most {@code maxRate} from the last one. */
  public double reachable(double value, double last) {
    return bounded(Numbers.clamp(value, last - maxRate, last + maxRate));
  }

  /** From the plant's units to the controller's. */
  public double scaled(double value) {
    return (value - offset) / scale;
  }

  /** From the controller's units to the plant's. */
  public double unscaled(double scaledValue) {
    return offset + scale * scaledValue;
  }
}
