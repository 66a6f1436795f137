package org.rokdeepc.fmi;

import java.util.List;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.support.RunFailedException;

/** An FMI call failed, crashed or never returned. The instance can only be closed afterwards. */
public final class FmuException extends RunFailedException {
  private static final long serialVersionUID = 1L;

  private final String call;
  private final double time;
  private final String[] logLines;

  FmuException(String message, CallFailure failure, List<String> logLines) {
    super(message, failure);
    this.call = failure.call;
    this.time = failure.time;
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
}
