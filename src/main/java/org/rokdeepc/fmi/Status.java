package org.rokdeepc.fmi;

import java.util.List;

/** The status codes, which all FMI versions share. */
final class Status {
  static final int OK = 0;
  static final int WARNING = 1;
  static final int DISCARD = 2;
  static final int ERROR = 3;
  static final int FATAL = 4;
  static final String RETURNED = "returned ";

  private static final List<String> NAMES =
      List.of("OK", "Warning", "Discard", "Error", "Fatal", "Pending");

  private Status() {}

  static boolean isGood(int status) {
    return status == OK || status == WARNING;
  }

  static String name(int status) {
    return status >= 0 && status < NAMES.size() ? NAMES.get(status) : "the status " + status;
  }
}
