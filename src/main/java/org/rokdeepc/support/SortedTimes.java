package org.rokdeepc.support;

/** Searches in times that never decrease but may repeat. */
public final class SortedTimes {
  private SortedTimes() {}

  /** How many times are at most {@code limit}, which is also the index of the first later one. */
  public static int countUpTo(double[] times, double limit) {
    int low = 0;
    int high = times.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (times[middle] <= limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The value at a time between a row and the next, or the row's own if it is the last. */
  public static double interpolate(double[] times, double[] values, int row, double time) {
    if (row + 1 == times.length || time <= times[row]) {
      return values[row];
    }
    double share = (time - times[row]) / (times[row + 1] - times[row]);
    return values[row] + share * (values[row + 1] - values[row]);
  }
}
