package org.rokdeepc.fmi;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Suggestions;

/** Converts between text or doubles and the words of {@link Values}. Not supported. */
public final class ValueText {
  private static final double TWO_TO_THE_63 = 0x1p63;

  private ValueText() {}

  public static long toWord(Variable variable, String text) {
    String bare = text.strip();
    Long item = variable.enumerationItems().get(bare);
    if (item != null) {
      return item;
    }
    double value = Attributes.parse(bare).orElseThrow(() -> refusal(variable, text));
    boolean beyondDoubles = !variable.type().isFloat() && Math.abs(value) >= 0x1p53;
    if (beyondDoubles && Double.isFinite(value)) {
      BigInteger exact = new BigDecimal(bare).toBigInteger();
      boolean fits =
          variable.type() == VariableType.UINT64
              ? exact.signum() > 0 && exact.bitLength() <= Long.SIZE
              : variable.type() == VariableType.INT64 && exact.bitLength() < Long.SIZE;
      if (!fits) {
        throw refusal(variable, text);
      }
      return exact.longValue();
    }
    if (!variable.type().holds(value)) {
      throw refusal(variable, text);
    }
    return toWord(variable, value);
  }

  static long toWord(Variable variable, double value) {
    VariableType type = variable.type();
    if (!type.holds(value)) {
      throw refusal(variable, Double.toString(value));
    }
    if (type.isFloat()) {
      return signed(variable, Double.doubleToRawLongBits(value));
    }
    return value < TWO_TO_THE_63
        ? signed(variable, (long) value)
        : (long) (value - TWO_TO_THE_63) | Long.MIN_VALUE;
  }

  static double toDouble(Variable variable, long word) {
    long value = signed(variable, word);
    if (variable.type().isFloat()) {
      return Double.longBitsToDouble(value);
    }
    return variable.type() == VariableType.UINT64 && value < 0
        ? (double) (value & Long.MAX_VALUE) + TWO_TO_THE_63
        : (double) value;
  }

  static String toText(Variable variable, long word) {
    long value = signed(variable, word);
    return switch (variable.type()) {
      case FLOAT64 -> Double.toString(Double.longBitsToDouble(value));
      case FLOAT32 -> Float.toString((float) Double.longBitsToDouble(value));
      case BOOLEAN -> Boolean.toString(value != 0);
      case UINT64 -> Long.toUnsignedString(value);
      default -> Long.toString(value);
    };
  }

  static InvalidInputException refusal(Variable variable, String text) {
    String expected =
        switch (variable.type()) {
          case FLOAT32, FLOAT64 -> "Give a number, such as 0.5 or 1e-3.";
          case BOOLEAN -> "Give true or false.";
          case BINARY -> "Give pairs of hexadecimal digits.";
          case ENUMERATION -> Suggestions.hint(text, variable.enumerationItems().keySet());
          default -> "Give a whole number in that type's range.";
        };
    return new InvalidInputException(
        "'%s' is no value for the %s variable '%s'. %s"
            .formatted(text, variable.type().label(), variable.name(), expected));
  }

  private static long signed(Variable variable, long word) {
    if (!variable.declaration().details().negated()) {
      return word;
    }
    if (variable.type().isFloat()) {
      return word ^ Long.MIN_VALUE;
    }
    return variable.type() == VariableType.BOOLEAN ? 1 - word : -word;
  }
}
