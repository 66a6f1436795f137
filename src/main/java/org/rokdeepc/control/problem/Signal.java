package org.rokdeepc.control.problem;

import org.rokdeepc.support.Numbers;

/** An input or an output. Its limits are in the plant's units, and infinite where it has none. */
public interface Signal {
  String name();

  double offset();

  double scale();

  double min();

  double max();

  double maxRate();

  double scaled(double value);

  double unscaled(double scaledValue);

  /** Where an input is before anything drives it: its offset, within its bounds. */
  default double resting() {
    return bounded(offset());
  }

  /** The nearest value within the bounds. */
  default double bounded(double value) {
    return Numbers.clamp(value, min(), max());
  }
}
