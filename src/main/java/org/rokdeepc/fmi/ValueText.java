package org.rokdeepc.fmi;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Suggestions;

/** Converts between what callers have, text and doubles, and the words of {@link Values}. */
final class ValueText {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,4})?");
  private static final double TWO_TO_THE_63 = 0x1p63;

  private ValueText() {}

  /** A number or a Boolean as XML or a person writes it; empty for anything else. */
  static OptionalDouble number(@Nullable String text) {
    if (text == null) {
      return OptionalDouble.empty();
    }
    String bare = text.strip();
    if (DECIMAL.matcher(bare).matches()) {
      return OptionalDouble.of(Double.parseDouble(bare));
    }
    return switch (bare.toLowerCase(Locale.ROOT)) {
      case "true" -> OptionalDouble.of(1);
      case "false" -> OptionalDouble.of(0);
      case "inf", "+inf", "infinity" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
      case "-inf", "-infinity" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
      default -> OptionalDouble.empty();
    };
  }

  static long toWord(Variable variable, String text) {
    String bare = text.strip();
    Long item = variable.enumerationItems().get(bare);
    if (item != null) {
      return item;
    }
    double value = number(bare).orElseThrow(() -> refusal(variable, text));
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
    if (!fits(variable.type(), value)) {
      throw refusal(variable, text);
    }
    return toWord(variable, value);
  }

  static long toWord(Variable variable, double value) {
    VariableType type = variable.type();
    if (!fits(type, value)) {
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
    if (!variable.declaration().negated()) {
      return word;
    }
    if (variable.type().isFloat()) {
      return word ^ Long.MIN_VALUE;
    }
    return variable.type() == VariableType.BOOLEAN ? 1 - word : -word;
  }

  private static boolean fits(VariableType type, double value) {
    return switch (type) {
      case FLOAT32, FLOAT64 -> !Double.isNaN(value);
      case BOOLEAN -> isWhole(value, 0, 2);
      case INT8 -> isWhole(value, -0x1p7, 0x1p7);
      case UINT8 -> isWhole(value, 0, 0x1p8);
      case INT16 -> isWhole(value, -0x1p15, 0x1p15);
      case UINT16 -> isWhole(value, 0, 0x1p16);
      case INT32, ENUMERATION -> isWhole(value, -0x1p31, 0x1p31);
      case UINT32 -> isWhole(value, 0, 0x1p32);
      case INT64 -> isWhole(value, -0x1p63, 0x1p63);
      case UINT64 -> isWhole(value, 0, 0x1p64);
      case STRING, BINARY, CLOCK -> false;
    };
  }

  private static boolean isWhole(double value, double from, double below) {
    return value == Math.rint(value) && value >= from && value < below;
  }
}
