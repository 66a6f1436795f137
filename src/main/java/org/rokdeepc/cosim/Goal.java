package org.rokdeepc.cosim;

import java.util.List;
import java.util.Map;

/**
 * What the controller is asked to track.
 *
 * @param references one per output
 * @param preview whether the controller sees the references over its horizon, and not only now
 * @param forecasts by the name of a disturbance; the controller always sees them ahead
 */
public record Goal(List<Reference> references, boolean preview, Map<String, Reference> forecasts) {

  /** Without forecasts. */
  public Goal(List<Reference> references, boolean preview) {
    this(references, preview, Map.of());
  }

  /** What a disturbance is expected to be at a row, or NaN if it has no forecast. */
  double forecast(String disturbance, Clock clock, int row) {
    Reference forecast = forecasts.get(disturbance);
    return forecast == null ? Double.NaN : forecast.at(clock, row);
  }

  /**
   * What the controller, deciding at {@code row}, is told that an output should be {@code ahead}
   * samples later.
   */
  double target(int output, Clock clock, int row, int ahead) {
    return references.get(output).at(clock, preview ? row + ahead : row);
  }
}
