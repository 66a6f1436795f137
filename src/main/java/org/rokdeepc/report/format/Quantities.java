package org.rokdeepc.report.format;

import java.util.Locale;
import java.util.OptionalDouble;
import org.rokdeepc.support.Numbers;

/** Figures as people read them: few digits, and a unit. */
public final class Quantities {
  private static final String UNKNOWN = "n/a";

  private Quantities() {}

  public static String number(double value) {
    return Double.isNaN(value) ? UNKNOWN : Numbers.rounded(value, 4);
  }

  public static String withUnit(double value, String unit) {
    return Double.isNaN(value) ? UNKNOWN : Numbers.withUnit(number(value), unit);
  }

  public static String percent(double value) {
    if (Double.isNaN(value)) {
      return UNKNOWN;
    }
    return (value < 1e4 ? String.format(Locale.ROOT, "%.1f", value) : number(value)) + "%";
  }

  public static String duration(double seconds) {
    return seconds > 0 && seconds < 1
        ? Numbers.rounded(seconds * 1e3, 3) + " ms"
        : Numbers.rounded(seconds, seconds < 100 ? 3 : 6) + " s";
  }

  public static String durationOr(OptionalDouble seconds, String otherwise) {
    return seconds.isPresent() ? duration(seconds.getAsDouble()) : otherwise;
  }

  /** A point in the plant's time. */
  public static String instant(double seconds) {
    return Numbers.brief(seconds) + " s";
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
