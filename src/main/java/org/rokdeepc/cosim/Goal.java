package org.rokdeepc.cosim;

import java.util.List;

/**
 * What the controller is asked to track.
 *
 * @param references one per output
 * @param preview whether the controller sees the references over its horizon, and not only now
 */
public record Goal(List<Reference> references, boolean preview) {

  /**
   * What the controller, deciding at {@code row}, is told that an output should be {@code ahead}
   * samples later.
   */
  double target(int output, Clock clock, int row, int ahead) {
    return references.get(output).at(clock, preview ? row + ahead : row);
  }
}
