package org.rokdeepc.study.stage;

import java.util.Arrays;

/** Where a signal lies, and its standard deviation. */
record Spread(double mean, double deviation) {

  static Spread of(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double variance = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).average().orElse(0);
    return new Spread(mean, Math.sqrt(variance));
  }

  double standardised(double value) {
    return deviation > 0 ? (value - mean) / deviation : 0;
  }
}
