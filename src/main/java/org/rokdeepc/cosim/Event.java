package org.rokdeepc.cosim;

import static java.util.stream.Collectors.joining;

import java.util.Map;

/**
 * Sets inputs or tunable parameters at a sample instant, after the outputs there have been read.
 *
 * @param values from each variable's name to its value, as text
 */
public record Event(double time, Map<String, String> values) {
  /** What it sets: "loadScale = 1.3". */
  public String label() {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + entry.getValue())
        .collect(joining(", "));
  }
}
