package org.rokdeepc.control;

/**
 * L, κ and η for one output.
 *
 * @param range how far the scaled output moves in ordinary use
 * @param response the share of a change of the reference that the prediction follows; s moves and
 *     may grow in inverse proportion
 */
record ObserverGains(
    double filter, double disturbance, double integral, double range, double response) {
  OffsetFree asSetting() {
    return OffsetFree.of(filter, disturbance, integral);
  }
}
