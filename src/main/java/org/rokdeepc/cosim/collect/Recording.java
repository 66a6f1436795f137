package org.rokdeepc.cosim.collect;

import java.util.List;
import org.rokdeepc.cosim.Series;

/**
 * One unbroken experiment of training data, as rows: T samples take T + 1 rows, and the input of
 * row k pairs with the output of row k + 1.
 *
 * @param outputs the outputs as measured, with their noise
 * @param disturbances as measured; like an input, that of row k pairs with the output of row k + 1
 */
public record Recording(
    double[] time, List<Series> inputs, List<Series> outputs, List<Series> disturbances) {
  /** The number of samples, T. */
  public int sampleCount() {
    return Math.max(0, time.length - 1);
  }
}
