package org.rokdeepc.design;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.support.Require;

/**
 * How a controller meets its plant.
 *
 * @param inputDelay the samples from the controller's decision until the plant receives it
 * @param preview whether it is told the references over its horizon, and not only the present ones
 * @param forecasts the measured disturbances of which it is told a forecast
 * @param units of the signals, by their names; empty for one that has none
 */
public record Connection(
    double sampleTimeSeconds,
    int inputDelay,
    boolean preview,
    List<String> forecasts,
    Map<String, String> units) {
  /** The longest input delay, in samples. */
  public static final int LONGEST_DELAY = 100;

  public Connection {
    Require.positive("sampleTime", sampleTimeSeconds);
    Require.between("inputDelay", inputDelay, 0, LONGEST_DELAY);
    forecasts = List.copyOf(forecasts);
    units = Collections.unmodifiableMap(new LinkedHashMap<>(units));
  }

  /** The unit of a signal, or empty. */
  public String unit(String signal) {
    return units.getOrDefault(signal, "");
  }
}
