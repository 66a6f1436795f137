package org.rokdeepc.fmi;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The arguments of a call, for the call log. */
final class CallText {
  private CallText() {}

  static String of(@Nullable Object... arguments) {
    return Arrays.stream(arguments).map(CallText::one).collect(Collectors.joining(", "));
  }

  private static String one(@Nullable Object argument) {
    if (argument == null) {
      return "NULL";
    }
    if (argument instanceof NativeString text) {
      return '"' + text.toString() + '"';
    }
    return argument instanceof Number ? argument.toString() : "<pointer>";
  }
}
