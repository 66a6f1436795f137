package org.rokdeepc.fmi.engine;

import java.util.List;

/** The status codes, which all FMI versions share. */
public final class FmiStatus {
  public static final int OK = 0;
  public static final int WARNING = 1;
  public static final int DISCARD = 2;
  public static final int ERROR = 3;
  public static final int FATAL = 4;
  public static final String RETURNED = "returned ";

  private static final List<String> NAMES =
      List.of("OK", "Warning", "Discard", "Error", "Fatal", "Pending");

  private FmiStatus() {}

  public static boolean isGood(int status) {
    return status == OK || status == WARNING;
  }

  public static String name(int status) {
    return status >= 0 && status < NAMES.size() ? NAMES.get(status) : "the status " + status;
  }
}
