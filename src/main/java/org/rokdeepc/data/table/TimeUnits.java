package org.rokdeepc.data.table;

import java.util.Locale;

/** The units in which people count time. */
public final class TimeUnits {
  private TimeUnits() {}

  public static boolean isKnown(String unit) {
    return !Double.isNaN(perSecond(unit));
  }

  /** How many of them make a second, or NaN if it is no unit of time. */
  public static double perSecond(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "d", "day", "days" -> 1.0 / 86_400;
      case "h", "hr", "hrs", "hour", "hours" -> 1.0 / 3600;
      case "min", "mins", "minute", "minutes", "minuten" -> 1.0 / 60;
      case "s", "sec", "secs", "second", "seconds", "sek", "sekunden" -> 1;
      case "ms", "msec", "millis", "millisecond", "milliseconds" -> 1e3;
      case "us", "\u00B5s", "\u03BCs", "usec", "micros", "microsecond", "microseconds" -> 1e6;
      case "ns", "nsec", "nanos", "nanosecond", "nanoseconds" -> 1e9;
      case "ps" -> 1e12;
      default -> Double.NaN;
    };
  }
}
