package org.rokdeepc.cli;

import java.io.PrintStream;
import java.util.function.Function;
import org.rokdeepc.cosim.Progress;

/**
 * Where a command talks to its user.
 *
 * @param out for results
 * @param err for progress, warnings and errors
 * @param interactive whether a person watches, so that progress bars make sense
 */
record Terminal(PrintStream out, PrintStream err, boolean interactive) {
  void say(String line) {
    out.println(line);
  }

  void warn(String message) {
    err.println("warning: " + message);
  }

  void error(String message) {
    err.println("error: " + message);
  }

  /** Does work that may keep a person waiting, and takes its bars away afterwards. */
  <T> T showing(Function<Progress, T> work) {
    try (Display display = display()) {
      return work.apply(display);
    }
  }

  /** Shows progress until it is closed. */
  interface Display extends Progress, AutoCloseable {
    @Override
    void close();
  }

  Display display() {
    return interactive ? new ProgressBars(this) : new ProgressLines(err, ProgressLines.INTERVAL);
  }
}
