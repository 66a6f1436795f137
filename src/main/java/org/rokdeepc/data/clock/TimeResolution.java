package org.rokdeepc.data.clock;

import static org.rokdeepc.support.DoubleArrays.differences;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rokdeepc.support.Median;

/**
 * Tells times that were written with too few digits from the faults that look like them: a repeated
 * time may also be an event, and a step of two ticks a lost row.
 */
final class TimeResolution {
  /** Below this share of double steps, splitting at each loses little, and is never wrong. */
  private static final double FREQUENT = 0.1;

  private static final double TOLERANCE = 1e-3;

  private TimeResolution() {}

  /** The last digit of the times, in seconds, if it is too coarse to show the step; else 0. */
  static double tick(List<Segment> segments, OptionalDouble sampleTimeSeconds) {
    double[] steps = SampleRate.steps(segments).toArray();
    double usual = Median.lower(Arrays.stream(steps).filter(step -> step > 0).toArray());
    double tick = Math.abs(usual - 60) < 1 ? 60 : Math.pow(10, Math.rint(Math.log10(usual)));
    boolean whole =
        Arrays.stream(steps)
            .allMatch(step -> Math.abs(step / tick - Math.rint(step / tick)) < TOLERANCE);
    if (!whole || Math.abs(usual / tick - 1) > TOLERANCE) {
      return 0;
    }
    double mean = Arrays.stream(steps).filter(step -> step < 2.5 * tick).average().orElseThrow();
    boolean tickIsMeant =
        sampleTimeSeconds.stream().anyMatch(time -> Math.abs(time / tick - 1) < TOLERANCE);
    boolean meanIsMeant =
        !tickIsMeant && sampleTimeSeconds.stream().anyMatch(time -> SampleRate.agree(mean, time));
    int[] doubles =
        IntStream.range(0, steps.length).filter(k -> Math.rint(steps[k] / tick) == 2).toArray();
    boolean skips =
        !tickIsMeant
            && (meanIsMeant || doubles.length >= FREQUENT * steps.length)
            && areEvenlySpread(doubles);
    return skips || repeatsAreSamples(segments, meanIsMeant) ? tick : 0;
  }

  private static boolean areEvenlySpread(int[] rows) {
    double[] distances = differences(Arrays.stream(rows).asDoubleStream().toArray());
    if (distances.length < 3) {
      return false;
    }
    double usual = Median.lower(distances);
    long even = Arrays.stream(distances).filter(d -> Math.abs(d - usual) <= 1 + usual / 10).count();
    return even >= 0.9 * distances.length;
  }

  /**
   * Between the two rows of an event the outputs stand still, or jump with an input that changes
   * nowhere else. Between two samples they move as they do anywhere.
   */
  private static boolean repeatsAreSamples(List<Segment> segments, boolean meanIsMeant) {
    int[] pairs = new int[2];
    int[] moves = new int[2];
    boolean unlikeEvents = meanIsMeant;
    for (Segment segment : segments) {
      for (int row = 1; row < segment.length(); row++) {
        boolean repeat = segment.step(row) == 0;
        boolean moved = segment.outputsChange(row);
        pairs[repeat ? 0 : 1]++;
        moves[repeat ? 0 : 1] += moved ? 1 : 0;
        unlikeEvents |= repeat ? moved && !segment.inputsChange(row) : segment.inputsChange(row);
      }
    }
    return unlikeEvents && 2.0 * moves[0] * pairs[1] > (double) moves[1] * pairs[0];
  }
}
