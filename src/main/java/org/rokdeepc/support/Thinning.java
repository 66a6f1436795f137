package org.rokdeepc.support;

import java.util.stream.IntStream;

/** Picks the points of a long signal that are worth drawing. */
public final class Thinning {
  private Thinning() {}

  /** The ends, and the least and greatest point of every stretch, so that no peak is lost. */
  public static int[] keptPoints(double[] y, int most) {
    if (y.length <= most) {
      return IntStream.range(0, y.length).toArray();
    }
    int stretch = (int) Math.ceil(2.0 * y.length / most);
    IntStream.Builder kept = IntStream.builder().add(0).add(y.length - 1);
    for (int from = 0; from < y.length; from += stretch) {
      int least = from;
      int greatest = from;
      for (int k = from; k < Math.min(from + stretch, y.length); k++) {
        least = y[k] < y[least] || Double.isNaN(y[least]) ? k : least;
        greatest = y[k] > y[greatest] || Double.isNaN(y[greatest]) ? k : greatest;
      }
      kept.add(least).add(greatest);
    }
    return kept.build().sorted().distinct().toArray();
  }
}
