package org.rokdeepc.data.clock;

import static org.rokdeepc.support.DoubleArrays.differences;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.rokdeepc.support.Median;
import org.rokdeepc.support.Numbers;

/**
 * Tells the days that Excel and MATLAB count from seconds. Both look like 45658.25, and a mistake
 * makes the sample time 86,400 times too short.
 */
final class DayCounts {
  private static final double DAY = 86_400;

  /** 1 January 1970 as Excel, MATLAB and the Julian date count it. */
  private static final double[] EPOCHS = {25_569, 719_529, 2_440_587.5};

  private static final double DAYS_TO_2100 = 47_482;

  /** A log that would span fewer samples in seconds cannot mean them. */
  private static final int FEWEST_SAMPLES = 10;

  /** No clock that has run for hours is logged in uneven steps of fewer seconds. */
  private static final double SHORTEST_STEP = 5e-4;

  private static final int MOST_DECIMALS = 9;

  private final double[] known;
  private final double step;

  /** The last digit that was written, in seconds. */
  private final double resolution;

  DayCounts(double[] numbers) {
    known = Arrays.stream(numbers).filter(Double::isFinite).toArray();
    step =
        Median.lower(
            Arrays.stream(differences(known)).map(Math::abs).filter(one -> one > 0).toArray());
    int decimals = 0;
    while (decimals < MOST_DECIMALS && !areMultiples(1, Math.pow(10, -decimals), 0)) {
      decimals++;
    }
    resolution = DAY * Math.pow(10, -decimals);
  }

  /** Whether the numbers would be dates of our time. */
  boolean mayBeDates() {
    return step > 0
        && Arrays.stream(EPOCHS)
            .anyMatch(epoch -> known[0] > epoch && known[0] < epoch + DAYS_TO_2100);
  }

  /**
   * Whether they are days.
   *
   * @param sampleTime the one that the log should have, in seconds
   */
  boolean areDays(String heading, OptionalDouble sampleTime) {
    if (sampleTime.isPresent()) {
      double wanted = sampleTime.getAsDouble();
      return step > 0
          && step * (known.length - 1) < FEWEST_SAMPLES * wanted
          && ((mayBeDates() && step * DAY < 2 * wanted + resolution)
              || SampleRate.agree(step * DAY, wanted));
    }
    boolean round = Math.abs(Numbers.significant(step, 2) / step - 1) < 1e-4;
    return mayBeDates()
        && (heading.matches("(?i).*(date|datum|serial|julian).*")
            || (resolution < 1 && tick() == 1)
            || (step < SHORTEST_STEP && !round));
  }

  /** From the first row, without the error of the last digit. */
  double[] seconds(double[] days) {
    double perSecond = 1 / tick();
    double first = Math.rint(known[0] * DAY * perSecond);
    return Arrays.stream(days)
        .map(day -> (Math.rint(day * DAY * perSecond) - first) / perSecond)
        .toArray();
  }

  /** The coarsest fraction of a second on which all the times lie. */
  private double tick() {
    return DoubleStream.of(1, 0.1, 0.01, 0.001)
        .filter(tick -> areMultiples(DAY, tick, resolution < tick ? resolution / 2 : 0))
        .findFirst()
        .orElse(1e-4);
  }

  private boolean areMultiples(double factor, double unit, double slack) {
    return Arrays.stream(known)
        .map(value -> value * factor)
        .allMatch(
            value ->
                Math.abs(value - unit * Math.rint(value / unit)) <= slack + 4 * Math.ulp(value));
  }
}
