package org.rokdeepc.support;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text for people, the same in every locale, and within limits. */
public final class Numbers {
  private static final int MESSAGE_DIGITS = 6;

  private Numbers() {}

  /** Up to six significant digits: 0.002, 1500, 1e8, 2.5e-7. */
  public static String brief(double value) {
    return rounded(value, MESSAGE_DIGITS);
  }

  /** Up to {@code digits} significant digits, without trailing zeros. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    if (exponent >= -4 && exponent < 6) {
      return decimal.toPlainString();
    }
    return decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** The nearest number with so many significant digits. */
  public static double significant(double value, int digits) {
    return Double.parseDouble(rounded(value, digits));
  }

  /** The nearest number from {@code least} to {@code most}. */
  public static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }

  /** A number with its unit, if that has a name. */
  public static String withUnit(String number, String unit) {
    return isNamed(unit) ? number + " " + unit : number;
  }

  /** Modelica's unit "1" marks a pure number, and would read as a digit behind one. */
  public static boolean isNamed(String unit) {
    return !unit.isEmpty() && !unit.equals("1");
  }
}
