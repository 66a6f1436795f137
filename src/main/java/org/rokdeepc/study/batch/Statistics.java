package org.rokdeepc.study.batch;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rokdeepc.support.Median;

/**
 * The scores of one entry over the repeats, where that of a diverged run is infinite.
 *
 * @param mean of the runs that did not diverge, so it flatters an entry with any that did
 * @param deviation the sample standard deviation of those runs; NaN for fewer than two
 * @param median of all runs
 */
public record Statistics(int runs, int diverged, double mean, double deviation, double median) {
  /**
   * An entry's scores less those of another on the same data and noise.
   *
   * @param pairs the repeats in which neither diverged, over which the mean is taken
   * @param wins the repeats, of all, in which the entry's score is the lower
   */
  public record Difference(int pairs, double mean, double standardError, int wins) {
    public static Difference of(double[] scores, double[] others) {
      int[] repeats = IntStream.range(0, scores.length).toArray();
      Statistics differences =
          Statistics.of(Arrays.stream(repeats).mapToDouble(i -> scores[i] - others[i]).toArray());
      int pairs = differences.runs - differences.diverged;
      int wins = (int) Arrays.stream(repeats).filter(i -> scores[i] < others[i]).count();
      return new Difference(
          pairs, differences.mean, differences.deviation / Math.sqrt(pairs), wins);
    }
  }

  public static Statistics of(double[] scores) {
    double[] finite = Arrays.stream(scores).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(finite).average().orElse(Double.NaN);
    double squares = Arrays.stream(finite).map(x -> (x - mean) * (x - mean)).sum();
    double deviation = finite.length < 2 ? Double.NaN : Math.sqrt(squares / (finite.length - 1));
    return new Statistics(
        scores.length, scores.length - finite.length, mean, deviation, Median.of(scores));
  }
}
