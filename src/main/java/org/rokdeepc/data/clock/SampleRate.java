package org.rokdeepc.data.clock;

import static org.rokdeepc.support.DoubleArrays.differences;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.Median;
import org.rokdeepc.support.Numbers;

/**
 * The rate of a logger: its step, and where rows were lost or added. One step says little, since a
 * late row makes a long step and then a short one. Only a lost row delays all that follow it.
 */
final class SampleRate {
  /** A step longer than this many usual ones may have lost a row. */
  static final double GAP = 1.5;

  /** A step shorter than this may lead to a row between two samples. */
  private static final double SHORT = 0.6;

  /** How far a logger's step may be from the sample time. One that sleeps between rows is slow. */
  private static final double DRIFT = 0.03;

  /** How far the pace of some rows may be from that of all. */
  private static final double WANDER = 0.1;

  /** The rows before and after a step that show whether it has shifted the sampling grid. */
  private static final int NEIGHBOURS = 20;

  private static final double SLACK = 1e-6;

  private final double tick;
  private final int neighbours;
  private double step;
  private double jitter;
  private double uncertainty;

  /**
   * @param tick the last digit of times that are rounded, or 0
   */
  SampleRate(List<Segment> segments, double tick) {
    this.tick = tick;
    double[] steps = steps(segments).toArray();
    double usual = Median.lower(Arrays.stream(steps).filter(one -> one > 0).toArray());
    double reach = tick > 0 ? tick : usual / 2;
    step =
        Arrays.stream(steps)
            .filter(one -> Math.abs(one - usual) <= reach * (1 + SLACK))
            .average()
            .orElseThrow();
    neighbours = (int) Math.ceil(NEIGHBOURS * Math.max(1, tick / step));
    refine(segments);
  }

  /** Whether a logger with this step delivers that sample time. */
  static boolean agree(double stepSeconds, double sampleTimeSeconds) {
    return Math.abs(stepSeconds - sampleTimeSeconds) <= DRIFT * sampleTimeSeconds;
  }

  double stepSeconds() {
    return step;
  }

  /** The most by which a step that is no gap differs from the mean. */
  double jitterSeconds() {
    return jitter;
  }

  /** As {@link #agree}, with allowance for a log too short to show its step. */
  boolean delivers(double sampleTimeSeconds) {
    return agree(step, sampleTimeSeconds) || Math.abs(step - sampleTimeSeconds) <= uncertainty;
  }

  /** The step that the logger was most likely set to: the roundest that its jitter allows. */
  double nominalStepSeconds() {
    double allowed = Math.max(uncertainty, Math.min(jitter, step * DRIFT / 3));
    for (int digits = 1; digits < 7; digits++) {
      double round = Numbers.significant(step, digits);
      if (Math.abs(round - step) <= allowed) {
        return round;
      }
    }
    return Numbers.significant(step, 7);
  }

  /** For each row, the steps since the first, lost rows included. */
  long[] sampleNumbers(Segment segment) {
    double longest = Math.max(GAP * step, tick > 0 ? Math.ceil(step / tick) * tick : 0);
    long[] numbers = new long[segment.length()];
    int unbrokenFrom = 0;
    for (int row = 1; row < numbers.length; row++) {
      numbers[row] = numbers[row - 1] + 1;
      if (segment.step(row) > longest * (1 + SLACK)
          && shift(segment, unbrokenFrom, row) > Math.max(step, tick) / 2) {
        numbers[row] += Math.max(1, Math.round(segment.step(row) / step) - 1);
        unbrokenFrom = row;
      }
    }
    return numbers;
  }

  /** The first row that lies between two samples, or from which the pace is another. */
  OptionalInt firstUnevenRow(Segment segment) {
    long[] numbers = sampleNumbers(segment);
    int unbrokenFrom = 0;
    for (int row = 1; row < numbers.length; row++) {
      if (numbers[row] - numbers[row - 1] > 1) {
        unbrokenFrom = row;
      } else if (tick == 0
          && segment.step(row) < SHORT * step
          && shift(segment, unbrokenFrom, row) < -step / 2) {
        return OptionalInt.of(row);
      } else if (row - unbrokenFrom >= 2 * neighbours
          && ((row - unbrokenFrom) % neighbours == 0 || row == numbers.length - 1)) {
        double drift = shift(segment, unbrokenFrom, row - neighbours, row);
        if (Math.abs(drift) > WANDER * neighbours * step) {
          return OptionalInt.of(row - neighbours);
        }
      }
    }
    return OptionalInt.empty();
  }

  /** Keeps, after each row, the one that is nearest to a step later. */
  Segment withoutRowsBetweenSamples(Segment segment) {
    double[] times = segment.times();
    IntStream.Builder kept = IntStream.builder().add(0);
    double due = times[0] + step;
    for (int row = 1; row < times.length; row++) {
      boolean nextIsNearer =
          row + 1 < times.length && Math.abs(times[row + 1] - due) < Math.abs(times[row] - due);
      if (!nextIsNearer && times[row] > due - step / 2) {
        kept.add(row);
        due = times[row] + step;
      }
    }
    return segment.select(kept.build().toArray());
  }

  static DoubleStream steps(List<Segment> segments) {
    return segments.stream().flatMapToDouble(one -> Arrays.stream(differences(one.times())));
  }

  /** Over an unbroken run jitter cancels, so the mean of all its steps is the best estimate. */
  private void refine(List<Segment> segments) {
    double sum = 0;
    double shortest = step;
    double longest = step;
    int count = 0;
    for (Segment segment : segments) {
      long[] numbers = sampleNumbers(segment);
      for (int row = 1; row < numbers.length; row++) {
        if (numbers[row] - numbers[row - 1] == 1) {
          sum += segment.step(row);
          shortest = Math.min(shortest, segment.step(row));
          longest = Math.max(longest, segment.step(row));
          count++;
        }
      }
    }
    if (count > 0 && segments.stream().allMatch(segment -> firstUnevenRow(segment).isEmpty())) {
      step = sum / count;
    }
    jitter = Math.max(longest - step, step - shortest);
    uncertainty = jitter / Math.max(1, count);
  }

  private double shift(Segment segment, int unbrokenFrom, int row) {
    return shift(segment, unbrokenFrom, row, Math.min(segment.length(), row + neighbours));
  }

  /** How much later than on the grid of the rows before it the rows from {@code row} on come. */
  private double shift(Segment segment, int unbrokenFrom, int row, int end) {
    return lateness(segment, row, end)
        - lateness(segment, Math.max(unbrokenFrom, row - neighbours), row);
  }

  private double lateness(Segment segment, int from, int to) {
    double[] late = DoubleArrays.of(to - from, k -> segment.times()[from + k] - (from + k) * step);
    return Median.lower(late);
  }
}
