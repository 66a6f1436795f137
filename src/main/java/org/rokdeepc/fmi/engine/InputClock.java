package org.rokdeepc.fmi.engine;

import java.io.Serializable;

/**
 * An FMI 3.0 input clock, which the importer must tick. Times are in seconds.
 *
 * @param interval NaN when the FMU gives it only as it runs
 */
public record InputClock(int valueReference, Timing timing, double interval, double shift)
    implements Serializable {
  /** The values of intervalVariability. */
  public enum Timing {
    CONSTANT,
    FIXED,
    TUNABLE,
    CHANGING,
    COUNTDOWN,
    TRIGGERED
  }
}
