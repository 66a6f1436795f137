package org.rokdeepc.fmi;

import java.util.List;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.RunFailedException;

/** An FMI call failed, crashed or never returned. The instance can only be closed afterwards. */
public final class FmuException extends RunFailedException {
  private static final long serialVersionUID = 1L;
  private static final int TIME_DIGITS = 10;

  private final String call;
  private final double time;
  private final String[] logLines;

  FmuException(String fmuName, CallFailure failure, String advice, List<String> logLines) {
    super(message(fmuName, failure, advice, logLines), failure);
    this.call = failure.call();
    this.time = failure.time();
    this.logLines = logLines.toArray(String[]::new);
  }

  /** The FMI function, such as "fmi2DoStep". */
  public String call() {
    return call;
  }

  /** The simulation time of the call in seconds; NaN before initialisation. */
  public double time() {
    return time;
  }

  /** The last lines that the FMU logged or printed, oldest first. */
  public List<String> logLines() {
    return List.of(logLines);
  }

  private static String message(
      String fmuName, CallFailure failure, String advice, List<String> logLines) {
    String when =
        Double.isNaN(failure.time())
            ? "before initialisation"
            : "at t = " + Numbers.rounded(failure.time(), TIME_DIGITS) + " s";
    String first =
        "%s: %s %s %s. %s".formatted(fmuName, failure.call(), when, failure.problem(), advice);
    return logLines.isEmpty()
        ? first.strip()
        : first.strip() + "\nThe FMU's last log lines: " + String.join(" | ", logLines);
  }
}
