package org.rokdeepc.validation;

import java.util.Arrays;
import org.rokdeepc.support.SortedTimes;

/**
 * A signal at all times: straight between its rows or held, and upright at a repeated time.
 *
 * @param slack a row this near to a time, in seconds, is at that time
 */
record Curve(double[] times, double[] values, boolean held, double slack) {
  /** The value at a time. Of several rows at that time, the one nearest to {@code wanted}. */
  double at(double time, double wanted) {
    int end = SortedTimes.countUpTo(times, time + slack);
    if (end == 0 || times[end - 1] < time - slack) {
      return between(time);
    }
    double nearest = values[end - 1];
    for (int row = end - 2; row >= 0 && times[row] >= time - slack; row--) {
      if (Math.abs(values[row] - wanted) < Math.abs(nearest - wanted)) {
        nearest = values[row];
      }
    }
    return nearest;
  }

  /** The greatest value within {@code reach} seconds of each of some rising times. O(n). */
  double[] highest(double[] centres, double reach) {
    double[] highest = new double[centres.length];
    // The rows in the window that no later one exceeds, from the greatest value down.
    int[] queue = new int[times.length];
    int head = 0;
    int tail = 0;
    int next = 0;
    for (int i = 0; i < centres.length; i++) {
      double from = centres[i] - reach;
      double to = centres[i] + reach;
      for (; next < times.length && times[next] <= to + slack; next++) {
        while (tail > head && values[queue[tail - 1]] <= values[next]) {
          tail--;
        }
        queue[tail++] = next;
      }
      while (head < tail && times[queue[head]] < from - slack) {
        head++;
      }
      double atEdges = Math.max(at(from, Double.NaN), at(to, Double.NaN));
      highest[i] = head < tail ? Math.max(atEdges, values[queue[head]]) : atEdges;
    }
    return highest;
  }

  /** As {@link #highest}, for the least value. */
  double[] lowest(double[] centres, double reach) {
    return negated(new Curve(times, negated(values), held, slack).highest(centres, reach));
  }

  private double between(double time) {
    int row = Math.max(SortedTimes.countUpTo(times, time) - 1, 0);
    return held ? values[row] : SortedTimes.interpolate(times, values, row, time);
  }

  private static double[] negated(double[] values) {
    return Arrays.stream(values).map(value -> -value).toArray();
  }
}
