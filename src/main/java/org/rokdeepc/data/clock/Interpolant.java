package org.rokdeepc.data.clock;

import static org.rokdeepc.support.DoubleArrays.pick;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rokdeepc.support.SortedTimes;

/**
 * One signal as a function of time, through the rows that have a value for it: held from each row
 * if it is an input, else along straight lines. It is NaN where two values lie too far apart.
 */
record Interpolant(double[] times, double[] values, boolean held, double longestStep) {
  static Interpolant through(double[] times, double[] values, boolean held, double longestStep) {
    int[] known =
        IntStream.range(0, times.length).filter(k -> Double.isFinite(values[k])).toArray();
    return new Interpolant(pick(times, known), pick(values, known), held, longestStep);
  }

  /** Each change, as the time of the last row before it and that of the first row after. */
  double[][] changes() {
    return IntStream.range(1, times.length)
        .filter(k -> values[k] != values[k - 1])
        .mapToObj(k -> new double[] {times[k - 1], times[k]})
        .toArray(double[][]::new);
  }

  /** An output at this time; an input as the first row from this time on has it. */
  double at(double time, double slack) {
    int next = firstFrom(times, time - slack);
    if (next == times.length) {
      return Double.NaN;
    }
    if (times[next] <= time + slack) {
      return values[next];
    }
    if (next == 0 || times[next] - times[next - 1] > longestStep) {
      return Double.NaN;
    }
    return held ? values[next] : SortedTimes.interpolate(times, values, next - 1, time);
  }

  /** The exact mean over each of so many adjoining intervals. */
  double[] means(double start, double width, int count) {
    double[] means = new double[count];
    int piece = 0;
    for (int bin = 0; bin < count; bin++) {
      double from = start + bin * width;
      double to = from + width;
      while (piece + 2 < times.length && times[piece + 1] <= from) {
        piece++;
      }
      double covered = 0;
      for (int k = piece; k + 1 < times.length && times[k] < to; k++) {
        double a = Math.max(from, times[k]);
        double b = Math.min(to, times[k + 1]);
        if (b > a && times[k + 1] - times[k] <= longestStep) {
          means[bin] +=
              (b - a) * (held ? values[k] : SortedTimes.interpolate(times, values, k, (a + b) / 2));
          covered += b - a;
        }
      }
      means[bin] = covered > width / 2 ? means[bin] / covered : Double.NaN;
    }
    return means;
  }

  /** The index of the first of these rising times that is not before {@code time}. */
  static int firstFrom(double[] times, double time) {
    int found = Arrays.binarySearch(times, time);
    return found < 0 ? -found - 1 : found;
  }
}
