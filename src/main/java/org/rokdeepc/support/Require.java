package org.rokdeepc.support;

/** Range checks on settings. Each message starts with the setting's name. */
public final class Require {
  private Require() {}

  public static double finite(String name, double value) {
    return check(Double.isFinite(value), name, value, "a finite number");
  }

  public static double positive(String name, double value) {
    return check(value > 0 && Double.isFinite(value), name, value, "a number above 0");
  }

  public static double nonNegative(String name, double value) {
    return check(value >= 0 && Double.isFinite(value), name, value, "0 or a number above it");
  }

  /** Positive, where infinity means "no limit". */
  public static double positiveLimit(String name, double value) {
    return check(value > 0, name, value, "a number above 0");
  }

  public static double fraction(String name, double value) {
    return check(value >= 0 && value <= 1, name, value, "a number from 0 to 1");
  }

  public static int between(String name, int value, int least, int most) {
    check(
        value >= least && value <= most,
        name,
        value,
        "a whole number from " + least + " to " + most);
    return value;
  }

  private static double check(boolean holds, String name, double value, String wanted) {
    if (!holds) {
      throw new InvalidInputException(
          name + " is " + Numbers.brief(value) + ". Give " + wanted + ".");
    }
    return value;
  }
}
