package org.rokdeepc.data;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What to take from a training log.
 *
 * @param inputs the names of the input signals, in the controller's order
 * @param outputs the names of the output signals
 * @param columns from a signal's name (or "time") to its column's heading, where the two differ; or
 *     to its number, from 1
 * @param sampleTimeSeconds the sample time that the log must have, or be brought down to; empty to
 *     take the log's own
 */
public record LogFormat(
    List<String> inputs,
    List<String> outputs,
    Map<String, String> columns,
    Pairing pairing,
    OptionalDouble sampleTimeSeconds) {
  /** In place of the time's heading: the log has no time, and its rows are one sample apart. */
  public static final String NO_TIME = "none";

  /** Where a log holds the output that answers a row's input. */
  public enum Pairing {
    /** Outputs are read at the row's time and inputs held from it, so T samples take T+1 rows. */
    NEXT_ROW,
    /** The paper's pairing: each row is one sample. */
    SAME_ROW
  }

  public LogFormat {
    inputs = List.copyOf(inputs);
    outputs = List.copyOf(outputs);
    columns = Map.copyOf(columns);
  }
}
