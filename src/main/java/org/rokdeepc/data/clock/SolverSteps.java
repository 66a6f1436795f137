package org.rokdeepc.data.clock;

import static org.rokdeepc.support.DoubleArrays.differences;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rokdeepc.support.DoubleArrays;

/**
 * The rows of a simulator with variable steps. A long step there is no gap: the solver took it
 * because the signals were smooth, so rows can be filled in.
 */
final class SolverSteps {
  /** Filled rows lie at most this share of a sample apart. */
  static final double FINEST = 0.25;

  /** No solver lengthens its step more than this at once. */
  private static final double GROWTH = 10;

  private static final int NEIGHBOURS = 10;

  /** A solver's step differs from the one before it by this share, in at least so many rows. */
  private static final double CHANGE = 0.2;

  private static final double OFTEN = 0.05;
  private static final int FEWEST_CHANGES = 10;

  private SolverSteps() {}

  /** Whether the step keeps changing, which that of a logger with two rates does not. */
  static boolean vary(List<Segment> segments) {
    double[] steps = SampleRate.steps(segments).toArray();
    long changes =
        IntStream.range(1, steps.length)
            .filter(k -> Math.abs(steps[k] / steps[k - 1] - 1) > CHANGE)
            .count();
    return changes >= Math.max(FEWEST_CHANGES, OFTEN * steps.length);
  }

  /** With rows filled into each long step that is no gap. */
  static Segment filled(Segment segment, double sampleTime) {
    IntStream.Builder above = IntStream.builder();
    DoubleStream.Builder instants = DoubleStream.builder();
    for (int row = 0; row < segment.length(); row++) {
      boolean ends = row + 1 == segment.length() || isGap(segment, row + 1);
      double step = ends ? 0 : segment.step(row + 1);
      double parts = Math.max(1, Math.ceil(step / (FINEST * sampleTime)));
      for (int part = 0; part < parts; part++) {
        above.add(row);
        instants.add(segment.times()[row] + step * part / parts);
      }
    }
    int[] rows = above.build().toArray();
    double[] times = instants.build().toArray();
    Segment held = segment.select(rows);
    UnaryOperator<double[]> curve =
        signal ->
            DoubleArrays.of(rows.length, k -> between(segment.times(), signal, rows[k], times[k]));
    double[][] inputs = held.inputs();
    for (int c = 0; c < inputs.length; c++) {
      if (isSmooth(segment.inputs()[c])) {
        inputs[c] = curve.apply(segment.inputs()[c]);
      }
    }
    double[][] outputs = Arrays.stream(segment.outputs()).map(curve).toArray(double[][]::new);
    return new Segment(times, inputs, outputs, held.rows());
  }

  private static boolean isGap(Segment segment, int row) {
    return IntStream.range(
            Math.max(1, row - NEIGHBOURS), Math.min(segment.length(), row + NEIGHBOURS))
        .noneMatch(other -> other != row && GROWTH * segment.step(other) >= segment.step(row));
  }

  /** A solver takes several steps between the edges of an input that is held. */
  private static boolean isSmooth(double[] input) {
    return Arrays.stream(differences(input)).filter(move -> move != 0).count() > 0.8 * input.length;
  }

  /** A parabola through a row, the next, and the neighbour on the side that has no kink. */
  private static double between(double[] times, double[] values, int row, double time) {
    if (time == times[row]) {
      return values[row];
    }
    double before = curvature(times, values, row);
    double after = curvature(times, values, row + 1);
    double bend = Math.abs(before) < Math.abs(after) || Double.isNaN(after) ? before : after;
    return values[row]
        + (time - times[row])
            * (slope(times, values, row)
                + (Double.isFinite(bend) ? bend : 0) * (time - times[row + 1]));
  }

  private static double curvature(double[] times, double[] values, int row) {
    return row == 0 || row + 1 == times.length
        ? Double.NaN
        : (slope(times, values, row) - slope(times, values, row - 1))
            / (times[row + 1] - times[row - 1]);
  }

  private static double slope(double[] times, double[] values, int row) {
    return (values[row + 1] - values[row]) / (times[row + 1] - times[row]);
  }
}
