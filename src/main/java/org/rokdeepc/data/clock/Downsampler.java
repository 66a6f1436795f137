package org.rokdeepc.data.clock;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.Numbers;

/** Brings rows that come faster than the sample time down to one for each sample. */
final class Downsampler {
  /** A hole in a signal is bridged up to this many sample times. */
  static final double LONGEST_HOLE = 1.25;

  /** The filter reaches so many samples to each side, which are lost at the ends of a segment. */
  private static final int REACH = 6;

  /** In cycles per sample. With this reach, the filter's stop band starts at half the rate. */
  private static final double CUTOFF = 0.37;

  private static final int MOST_BINS = 64;

  private final double sampleTime;
  private final double slack;
  private final int binsPerSample;

  Downsampler(double sampleTimeSeconds, double stepSeconds) {
    sampleTime = sampleTimeSeconds;
    slack = 1e-3 * stepSeconds;
    binsPerSample = (int) Numbers.clamp(2 * Math.rint(sampleTime / stepSeconds), 4, MOST_BINS);
  }

  /**
   * The rows at the instants of a sampling between which no input changes, if there is one.
   *
   * @param times of the rows, as the logger kept them
   */
  Optional<Segment> exactly(Segment segment, double[] times) {
    List<Interpolant> inputs = interpolants(times, segment.inputs(), true);
    List<double[]> changes = inputs.stream().flatMap(u -> Arrays.stream(u.changes())).toList();
    double anchor = changes.isEmpty() ? times[0] : changes.get(0)[1];
    // A change shows in the first row at or after its instant, so the earliest sets the phase.
    double phase =
        anchor
            + changes.stream()
                .mapToDouble(change -> Math.IEEEremainder(change[1] - anchor, sampleTime))
                .min()
                .orElse(0);
    for (double[] change : changes) {
      double instant = phase + sampleTime * Math.floor((change[1] + slack - phase) / sampleTime);
      if (instant <= change[0] + slack && instant < change[1] - slack) {
        return Optional.empty();
      }
    }
    double start = phase - sampleTime * Math.floor((phase - times[0] + slack) / sampleTime);
    double[] instants = instants(start, times[times.length - 1]);
    Function<Interpolant, double[]> sampled =
        signal -> Arrays.stream(instants).map(time -> signal.at(time, slack)).toArray();
    return Optional.of(at(instants, segment, times, sampled, sampled));
  }

  /**
   * Inputs and outputs pass the same low-pass filter, which has no delay and so keeps a linear
   * plant's response. An input is read in the middle of the sample over which it counts as held.
   */
  Segment filtered(Segment segment, double[] times) {
    double[] instants =
        instants(
            times[0] + REACH * sampleTime, times[times.length - 1] - (REACH + 0.5) * sampleTime);
    double[] taps = taps();
    Function<Double, Function<Interpolant, double[]>> delayedBy =
        samples ->
            signal -> convolved(signal, times[0] + samples * sampleTime, instants.length, taps);
    return at(instants, segment, times, delayedBy.apply(0.5), delayedBy.apply(0.0));
  }

  private double[] convolved(Interpolant signal, double start, int count, double[] taps) {
    double[] bins =
        signal.means(start, sampleTime / binsPerSample, (count - 1) * binsPerSample + taps.length);
    double[] filtered = new double[count];
    for (int k = 0; k < count; k++) {
      // Filtering the deviation keeps a constant signal exactly constant.
      double centre = bins[k * binsPerSample + taps.length / 2];
      double sum = 0;
      for (int i = 0; i < taps.length; i++) {
        sum += taps[i] * (bins[k * binsPerSample + i] - centre);
      }
      filtered[k] = centre + sum;
    }
    return filtered;
  }

  /** A sinc under a Hann window, with a gain of 1 at rest. */
  private double[] taps() {
    double[] taps = new double[2 * REACH * binsPerSample];
    for (int i = 0; i < taps.length; i++) {
      double x = (i + 0.5) / binsPerSample - REACH;
      taps[i] = Math.sin(2 * Math.PI * CUTOFF * x) / x * (1 + Math.cos(Math.PI * x / REACH));
    }
    double sum = Arrays.stream(taps).sum();
    return Arrays.stream(taps).map(tap -> tap / sum).toArray();
  }

  private double[] instants(double first, double last) {
    int count = (int) Math.floor((last - first + slack) / sampleTime) + 1;
    return IntStream.range(0, count).mapToDouble(k -> first + k * sampleTime).toArray();
  }

  private Segment at(
      double[] instants,
      Segment segment,
      double[] times,
      Function<Interpolant, double[]> input,
      Function<Interpolant, double[]> output) {
    int[] near =
        Arrays.stream(instants)
            .mapToInt(time -> Interpolant.firstFrom(times, time - slack))
            .map(row -> Math.min(times.length - 1, row))
            .toArray();
    return new Segment(
        DoubleArrays.of(
            near.length, k -> segment.times()[near[k]] + (instants[k] - times[near[k]])),
        interpolants(times, segment.inputs(), true).stream().map(input).toArray(double[][]::new),
        interpolants(times, segment.outputs(), false).stream().map(output).toArray(double[][]::new),
        Arrays.stream(near).map(k -> segment.rows()[k]).toArray());
  }

  private List<Interpolant> interpolants(double[] times, double[][] signals, boolean held) {
    return Arrays.stream(signals)
        .map(values -> Interpolant.through(times, values, held, LONGEST_HOLE * sampleTime))
        .toList();
  }
}
