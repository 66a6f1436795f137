package org.rokdeepc.fmi;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.FmiStatus;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.support.Numbers;

/** Passes an instance's warnings on, and keeps its last lines to explain a failure. */
final class FmuLog implements Monitor {
  private static final int KEPT_LINES = 5;
  private static final int LONGEST_LINE = 400;
  private static final int MOST_WARNINGS = 20;
  private static final int TIME_DIGITS = 10;

  private final String fmuName;
  private final FmuOptions options;
  private final Deque<String> lastLines = new ArrayDeque<>();
  private long warnings;

  FmuLog(String fmuName, FmuOptions options) {
    this.fmuName = fmuName;
    this.options = options;
  }

  @Override
  public synchronized void message(int status, String text) {
    String line = text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
    if (line.isEmpty()) {
      return;
    }
    String kept = line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line;
    if (!kept.equals(lastLines.peekLast())) {
      lastLines.addLast(kept);
    }
    if (lastLines.size() > KEPT_LINES) {
      lastLines.removeFirst();
    }
    if (options.debugLogging()) {
      warn("[" + FmiStatus.name(status) + "] " + line);
    } else if (status == FmiStatus.WARNING && ++warnings <= MOST_WARNINGS) {
      warn(warnings < MOST_WARNINGS ? kept : kept + " (further warnings are not shown)");
    }
  }

  @Override
  public synchronized void trace(String line) {
    options.log().accept(line);
  }

  synchronized void warn(String line) {
    options.log().accept(fmuName + ": " + line);
  }

  synchronized FmuException explain(CallFailure failure, String advice) {
    String when =
        Double.isNaN(failure.time)
            ? "before initialisation"
            : "at t = " + Numbers.rounded(failure.time, TIME_DIGITS) + " s";
    String first =
        "%s: %s %s %s. %s".formatted(fmuName, failure.call, when, failure.problem, advice);
    String log =
        lastLines.isEmpty() ? "" : "\nThe FMU's last log lines: " + String.join(" | ", lastLines);
    return new FmuException(first.strip() + log, failure, List.copyOf(lastLines));
  }
}
