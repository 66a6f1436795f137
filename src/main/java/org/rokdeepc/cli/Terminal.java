package org.rokdeepc.cli;

import java.io.PrintStream;

/**
 * Where a command talks to its user.
 *
 * @param out for results
 * @param err for progress, warnings and errors
 * @param interactive whether a person watches, so that progress bars make sense
 */
record Terminal(PrintStream out, PrintStream err, boolean interactive) {

  void warn(String message) {
    err.println("warning: " + message);
  }

  void error(String message) {
    err.println("error: " + message);
  }

  /** Close it before printing anything else. */
  ProgressBars progress() {
    return new ProgressBars(this);
  }
}
