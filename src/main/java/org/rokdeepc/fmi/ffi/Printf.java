package org.rokdeepc.fmi.ffi;

import com.sun.jna.Platform;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.support.Numbers;

/** Expands a C format for a log line. Padding is left out, and nothing is ever written back. */
final class Printf {
  /** Gives the bits of the next argument, or null when no more are within reach. */
  interface Arguments {
    @Nullable Long next(boolean floating);
  }

  /** Without the space flag: "50% slower" in a finished message must not be read as a string. */
  private static final Pattern CONVERSION =
      Pattern.compile(
          "%[-+#0]*(\\*|\\d*)(?:\\.(\\*|\\d{0,3}))?(hh|h|ll|l|z|j|t|I64|)([diuxXcspfFeEgG%])");

  private static final int DEFAULT_PRECISION = 6;
  private static final int MOST_DIGITS = 30;
  private static final long LOWEST_ADDRESS = 1 << 16;

  private Printf() {}

  static String expand(String format, Arguments arguments) {
    return CONVERSION
        .matcher(format)
        .replaceAll(match -> Matcher.quoteReplacement(convert(match, arguments)));
  }

  private static String convert(MatchResult match, Arguments arguments) {
    char conversion = match.group(4).charAt(0);
    if (conversion == '%') {
      return "%";
    }
    if (match.group(1).equals("*")) {
      arguments.next(false);
    }
    int precision = precision(match.group(2), arguments);
    Long bits = arguments.next("fFeEgG".indexOf(conversion) >= 0);
    if (bits == null) {
      return match.group();
    }
    String length = match.group(3);
    boolean narrow =
        length.isEmpty() || length.startsWith("h") || (length.equals("l") && Platform.isWindows());
    long unsigned = narrow ? Integer.toUnsignedLong(bits.intValue()) : bits;
    int digits = precision < 0 ? DEFAULT_PRECISION : Math.min(precision, MOST_DIGITS);
    double real = Double.longBitsToDouble(bits);
    return switch (conversion) {
      case 'd', 'i' -> Long.toString(narrow ? bits.intValue() : bits);
      case 'u' -> Long.toUnsignedString(unsigned);
      case 'x', 'X' -> Long.toHexString(unsigned);
      case 'p' -> "0x" + Long.toHexString(bits);
      case 'c' -> Character.toString(Byte.toUnsignedInt(bits.byteValue()));
      case 's' -> string(bits, precision);
      case 'f', 'F' -> String.format(Locale.ROOT, "%." + digits + "f", real);
      case 'e', 'E' -> String.format(Locale.ROOT, "%." + digits + "e", real);
      default -> Numbers.rounded(real, Math.max(digits, 1));
    };
  }

  /** Negative when none is given. */
  private static int precision(@Nullable String text, Arguments arguments) {
    if (text == null) {
      return -1;
    }
    if (text.equals("*")) {
      Long given = arguments.next(false);
      return given == null ? -1 : given.intValue();
    }
    return text.isEmpty() ? 0 : Integer.parseInt(text);
  }

  private static String string(long address, int precision) {
    String text = address < LOWEST_ADDRESS ? "(null)" : NativeBuffer.string(address);
    return precision >= 0 && precision < text.length() ? text.substring(0, precision) : text;
  }
}
