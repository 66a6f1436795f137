package org.rokdeepc.fmi.ffi;

import com.sun.jna.Platform;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.support.Numbers;

/**
 * Expands a C format for a log line. Padding with spaces is left out, and nothing is ever written
 * back.
 */
final class Printf {
  /** Gives the bits of the next argument, or null when no more are within reach. */
  interface Arguments {
    @Nullable Long next(boolean floating);
  }

  /** In a finished message, "50% slower" and "50% done" have no space flag: a word follows it. */
  private static final Pattern CONVERSION =
      Pattern.compile(
          "%(?! [a-zA-Z]{2}(?<!l[diufeg]\\b)| [scp%])([-+#0' ]*)(\\*|\\d{0,3})(?:\\.(\\*|\\d{0,3}))?"
              + "(hh|h|ll|l|z|j|t|I64|)([diuoxXcspfFeEgG%])");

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
    char conversion = match.group(5).charAt(0);
    if (conversion == '%') {
      return "%";
    }
    if (match.group(2).equals("*")) {
      arguments.next(false);
    }
    int precision = precision(match.group(3), arguments);
    Long bits = arguments.next("fFeEgG".indexOf(conversion) >= 0);
    if (bits == null) {
      return match.group();
    }
    String length = match.group(4);
    boolean narrow =
        length.isEmpty() || length.startsWith("h") || (length.equals("l") && Platform.isWindows());
    long unsigned = narrow ? Integer.toUnsignedLong(bits.intValue()) : bits;
    int digits = precision < 0 ? DEFAULT_PRECISION : Math.min(precision, MOST_DIGITS);
    double real = Double.longBitsToDouble(bits);
    String text =
        switch (conversion) {
          case 'd', 'i' -> Long.toString(narrow ? bits.intValue() : bits);
          case 'u' -> Long.toUnsignedString(unsigned);
          case 'o' -> Long.toOctalString(unsigned);
          case 'x' -> Long.toHexString(unsigned);
          case 'X' -> Long.toHexString(unsigned).toUpperCase(Locale.ROOT);
          case 'p' -> "0x" + Long.toHexString(bits);
          case 'c' -> Character.toString(Byte.toUnsignedInt(bits.byteValue()));
          case 's' -> string(bits, precision);
          case 'f', 'F' -> String.format(Locale.ROOT, "%." + digits + "f", real);
          case 'e', 'E' -> String.format(Locale.ROOT, "%." + digits + "e", real);
          default -> Numbers.rounded(real, Math.max(digits, 1));
        };
    return "csp".indexOf(conversion) >= 0 ? text : flagged(text, match.group(1), match.group(2));
  }

  /** A number with the sign and the leading zeros that its flags ask for. */
  private static String flagged(String number, String flags, String width) {
    String digits = number.replaceFirst("^-", "");
    String sign = number.startsWith("-") ? "-" : flags.contains("+") ? "+" : "";
    int length = flags.contains("0") && width.matches("\\d+") ? Integer.parseInt(width) : 0;
    return sign + "0".repeat(Math.max(length - sign.length() - digits.length(), 0)) + digits;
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
