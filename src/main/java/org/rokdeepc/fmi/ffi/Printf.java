package org.rokdeepc.fmi.ffi;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.support.Numbers;

/**
 * Expands a C format for a log line. The C library writes each number; a whole format is never
 * handed to it, since that might write back or follow a wild pointer.
 */
final class Printf {
  /** Gives the bits of the next argument, or null when no more are within reach. */
  interface Arguments {
    @Nullable Long next(boolean floating);
  }

  /** In a finished message, "50% slower" and "50% done" have no space flag: a word follows it. */
  private static final Pattern CONVERSION =
      Pattern.compile(
          "%(?! [a-zA-Z]{2}(?<!l[diufeg]\\b)| [scpaA%])([-+#0' ]*)(\\*|\\d{0,3})(?:\\.(\\*|\\d{0,3}))?"
              + "(hh|h|ll|l|z|j|t|I64|)([diuoxXcspaAfFeEgG%])");

  /** JNA makes a variadic call through an interface alone. */
  interface Stdio extends Library {
    Stdio C = Native.load(Platform.C_LIBRARY_NAME, Stdio.class);

    int sprintf(byte[] text, String format, Object... arguments);
  }

  /** Widths and precisions are held to this, so that any number fits twice as many bytes. */
  private static final int WIDEST = 999;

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
    int width = size(match.group(2), arguments);
    int precision = match.group(3) == null ? -1 : size(match.group(3), arguments);
    boolean floating = "aAfFeEgG".indexOf(conversion) >= 0;
    Long bits = arguments.next(floating);
    if (bits == null) {
      return match.group();
    }
    String layout =
        "%"
            + match.group(1).replace("'", "")
            + (width == 0 ? "" : width)
            + (precision < 0 ? "" : "." + precision);
    if (floating) {
      // The C library of Windows lacks %F.
      return number(layout + (conversion == 'F' ? 'f' : conversion), Double.longBitsToDouble(bits));
    }
    String length = match.group(4);
    return switch (conversion) {
      case 'p' -> "0x" + Long.toHexString(bits);
      case 'c' -> Character.toString(Byte.toUnsignedInt(bits.byteValue()));
      case 's' -> string(bits, precision);
      default ->
          length.matches(Platform.isWindows() ? "h*|l" : "h*")
              ? number(layout + length + conversion, bits.intValue())
              : number(layout + "ll" + conversion, bits);
    };
  }

  /** A width or a precision, which a star takes from the arguments. */
  private static int size(String text, Arguments arguments) {
    if (!text.equals("*")) {
      return text.isEmpty() ? 0 : Integer.parseInt(text);
    }
    Long given = arguments.next(false);
    return given == null ? 0 : (int) Numbers.clamp(given.intValue(), -WIDEST, WIDEST);
  }

  private static String number(String format, Object value) {
    byte[] text = new byte[2 * WIDEST];
    Stdio.C.sprintf(text, format, value);
    return Native.toString(text);
  }

  private static String string(long address, int precision) {
    String text = address < LOWEST_ADDRESS ? "(null)" : NativeBuffer.string(address);
    return precision >= 0 && precision < text.length() ? text.substring(0, precision) : text;
  }
}
