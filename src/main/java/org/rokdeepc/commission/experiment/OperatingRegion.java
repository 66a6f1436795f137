package org.rokdeepc.commission.experiment;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Schedule.Quantity;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.Scheduled;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.task.ControlTask;

/**
 * Where experiments take the outputs: over the references and the place of rest, with a margin, and
 * far enough to stand clear of the noise.
 *
 * @param demanded the least range that holds the rest and the references; not a point
 * @param targets from which references are drawn
 * @param guard beyond which an experiment has strayed
 * @param clear within which experiments plan to stay, so as not to leave the safe range
 * @param steered the outputs that experiments give references
 */
public record OperatingRegion(
    double[] rest,
    OutputRange demanded,
    OutputRange targets,
    OutputRange guard,
    OutputRange clear,
    List<Integer> steered) {
  private static final double MARGIN = 1.25;

  /** Targets reach at least so many standard deviations of the noise to each side. */
  private static final double ABOVE_NOISE = 25;

  /** The share of the way from rest to the end of the safe range that targets may go. */
  private static final double SAFE_SHARE = 0.8;

  /** The share of the way from there up to which an output is well within it. */
  private static final double WELL_WITHIN = 0.7;

  /** In half-widths of the targets, from their middle. */
  private static final double GUARD = 2.5;

  /** The share of its scale by which the paper's signals move. */
  private static final double USUAL_MOVE = 0.1;

  /** Of the run to come it knows the range of the references, and nothing of their course. */
  public static OperatingRegion of(ControlTask task, double[] rest, double[] noise) {
    OutputRange references = asked(task, rest);
    OutputRange safe = task.run().safeRange();
    int p = rest.length;
    double[][] ends = new double[8][p];
    for (int o = 0; o < p; o++) {
      double low = Math.min(rest[o], references.low(o));
      double high = Math.max(rest[o], references.high(o));
      boolean moves = references.high(o) > references.low(o);
      double middle = (low + high) / 2;
      double half = Math.max((high - low) / 2, moves ? 0 : largeMove(task, o, rest[o]) / 2);
      double wide = Math.max(MARGIN * half, ABOVE_NOISE * noise[o]);
      double least = rest[o] + SAFE_SHARE * (safe.low(o) - rest[o]);
      double most = rest[o] + SAFE_SHARE * (safe.high(o) - rest[o]);
      // An output that has no steps to make may well be thrown about by the steps of the others.
      double guard = (moves ? GUARD : 4 * GUARD) * wide;
      ends[0][o] = Numbers.clamp(middle - half, least, most);
      ends[1][o] = Numbers.clamp(middle + half, least, most);
      ends[2][o] = Numbers.clamp(middle - wide, least, most);
      ends[3][o] = Numbers.clamp(middle + wide, least, most);
      ends[4][o] = middle - guard;
      ends[5][o] = middle + guard;
      ends[6][o] = least;
      ends[7][o] = most;
    }
    return new OperatingRegion(
        rest,
        OutputRange.of(ends[0], ends[1]),
        OutputRange.of(ends[2], ends[3]),
        OutputRange.of(ends[4], ends[5]),
        OutputRange.of(ends[6], ends[7]),
        steered(task));
  }

  /** Beyond this a controller on trial has lost the plant. */
  public OutputRange runaway() {
    double[] width = DoubleArrays.of(rest.length, o -> guard.high(o) - guard.low(o));
    return OutputRange.of(
        DoubleArrays.of(rest.length, o -> guard.low(o) - width[o]),
        DoubleArrays.of(rest.length, o -> guard.high(o) + width[o]));
  }

  /** Half the width of an output's targets. */
  public double unit(int output) {
    return (targets.high(output) - targets.low(output)) / 2;
  }

  /** How far the outputs are from rest, in the units of the one that is furthest. */
  double excursion(double[] measured) {
    return IntStream.range(0, rest.length)
        .mapToDouble(o -> Math.abs(measured[o] - rest[o]) / unit(o))
        .max()
        .orElseThrow();
  }

  /** 1 well within the safe range, falling to 0 where an output is no longer clear of its ends. */
  double clearance(double[] measured) {
    double furthest = 0;
    for (int o = 0; o < rest.length; o++) {
      double end = measured[o] > rest[o] ? clear.high(o) : clear.low(o);
      furthest = Math.max(furthest, (measured[o] - rest[o]) / (end - rest[o]));
    }
    return Numbers.clamp((1 - furthest) / (1 - WELL_WITHIN), 0, 1);
  }

  /** The outputs that are tracked, or else all, since limits and prices may take them anywhere. */
  private static List<Integer> steered(ControlTask task) {
    List<Integer> all = IntStream.range(0, task.wiring().outputs().size()).boxed().toList();
    return all.stream().anyMatch(task::tracks) ? all.stream().filter(task::tracks).toList() : all;
  }

  /**
   * The range of each output's reference. One that has no weight is asked to keep its moving limits
   * instead, and one that follows an open offset is asked nothing.
   */
  private static OutputRange asked(ControlTask task, double[] rest) {
    OutputRange references = task.referenceRange();
    double[] low = rest.clone();
    double[] high = rest.clone();
    for (int o = 0; o < rest.length; o++) {
      Channel output = task.wiring().outputs().get(o);
      boolean atOffset =
          references.low(o) == output.offset() && references.high(o) == output.offset();
      if (!task.tracks(o)) {
        Scheduled given = task.scheduled();
        DoubleSummaryStatistics band =
            Stream.of(Quantity.LOWER_LIMIT, Quantity.UPPER_LIMIT)
                .map(limit -> given.of(output, limit, Double.NaN))
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        low[o] = Math.min(low[o], band.getMin());
        high[o] = Math.max(high[o], band.getMax());
      } else if (!atOffset || (task.hasLoop() && !task.auto().hasOffset(output))) {
        low[o] = references.low(o);
        high[o] = references.high(o);
      }
    }
    return OutputRange.of(low, high);
  }

  /** The change that counts as large, for an output whose reference never moves. */
  private static double largeMove(ControlTask task, int o, double rest) {
    Channel output = task.wiring().outputs().get(o);
    double size = rest == 0 ? 1 : Math.abs(rest);
    return USUAL_MOVE * (task.auto().hasScale(output) ? size : output.scale());
  }
}
