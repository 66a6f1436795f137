package org.rokdeepc.control;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** L, κ and η for each output. */
record ObserverGains(double[] filter, double[] disturbance, double[] integral) {
  static ObserverGains of(OffsetFree given, int outputs) {
    return new ObserverGains(
        filled(given.filterGain(), 0.4, outputs),
        filled(given.disturbanceGain(), 0.1, outputs),
        filled(given.integralGain(), 0.02, outputs));
  }

  List<OffsetFree> perOutput() {
    OffsetFree[] gains = new OffsetFree[filter.length];
    Arrays.setAll(gains, c -> OffsetFree.of(filter[c], disturbance[c], integral[c]));
    return List.of(gains);
  }

  private static double[] filled(OptionalDouble given, double otherwise, int outputs) {
    double[] gains = new double[outputs];
    Arrays.fill(gains, given.orElse(otherwise));
    return gains;
  }
}
