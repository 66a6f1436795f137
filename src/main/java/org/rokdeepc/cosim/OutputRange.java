package org.rokdeepc.cosim;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** An interval for each output, in the plant's units. An end may be infinite. */
public record OutputRange(List<Double> low, List<Double> high) {
  public static OutputRange unbounded(int outputs) {
    return new OutputRange(
        Collections.nCopies(outputs, Double.NEGATIVE_INFINITY),
        Collections.nCopies(outputs, Double.POSITIVE_INFINITY));
  }

  public static OutputRange of(double[] low, double[] high) {
    return new OutputRange(
        Arrays.stream(low).boxed().toList(), Arrays.stream(high).boxed().toList());
  }

  public double low(int output) {
    return low.get(output);
  }

  public double high(int output) {
    return high.get(output);
  }

  public boolean hasEnds() {
    return !equals(unbounded(low.size()));
  }

  /** Whether the first values, which are the outputs, all lie within it. */
  public boolean contains(double[] measured) {
    for (int o = 0; o < low.size(); o++) {
      if (!(measured[o] >= low(o) && measured[o] <= high(o))) {
        return false;
      }
    }
    return true;
  }
}
