package org.rokdeepc.commission.experiment;

import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.OutputRange;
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
 */
public record OperatingRegion(
    double[] rest, OutputRange demanded, OutputRange targets, OutputRange guard) {
  private static final double MARGIN = 1.25;

  /** Targets reach at least so many standard deviations of the noise to each side. */
  private static final double ABOVE_NOISE = 25;

  /** The share of the way from rest to the end of the safe range that targets may go. */
  private static final double SAFE_SHARE = 0.8;

  /** In half-widths of the targets, from their middle. */
  private static final double GUARD = 2.5;

  /** The share of its scale by which the paper's signals move. */
  private static final double USUAL_MOVE = 0.1;

  /** Of the run to come it knows the range of the references, and nothing of their course. */
  public static OperatingRegion of(ControlTask task, double[] rest, double[] noise) {
    OutputRange references = task.referenceRange();
    OutputRange safe = task.run().safeRange();
    int p = rest.length;
    double[][] ends = new double[6][p];
    for (int o = 0; o < p; o++) {
      boolean free = isFree(task, references, o);
      double low = free ? rest[o] : Math.min(rest[o], references.low(o));
      double high = free ? rest[o] : Math.max(rest[o], references.high(o));
      boolean moves = !free && references.high(o) > references.low(o);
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
    }
    return new OperatingRegion(
        rest,
        OutputRange.of(ends[0], ends[1]),
        OutputRange.of(ends[2], ends[3]),
        OutputRange.of(ends[4], ends[5]));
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

  /** Whether an output's reference says nothing: it has no weight, or follows an open offset. */
  private static boolean isFree(ControlTask task, OutputRange references, int o) {
    Channel output = task.wiring().outputs().get(o);
    boolean atOffset =
        references.low(o) == output.offset() && references.high(o) == output.offset();
    return task.settings().weights().output(o) == 0
        || (atOffset && (task.auto().hasOffset(output) || !task.hasLoop()));
  }

  /** The change that counts as large, for an output whose reference never moves. */
  private static double largeMove(ControlTask task, int o, double rest) {
    Channel output = task.wiring().outputs().get(o);
    double size = rest == 0 ? 1 : Math.abs(rest);
    return USUAL_MOVE * (task.auto().hasScale(output) ? size : output.scale());
  }
}
