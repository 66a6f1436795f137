package org.rokdeepc.control.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.support.DoubleArrays;

/**
 * Sets aside a reading that jumps further than the plant ever did, both from the last one and from
 * its prediction. A jump that lasts is real, and is taken at its third sample.
 */
public final class ReadingScreen {
  /** A plausible jump is so many times a large change in the data, or so many times its range. */
  private static final double CHANGES = 3;

  private static final double RANGES = 2;

  /** The share of the changes that are not large. The data may have wild readings of its own. */
  private static final double USUAL = 0.995;

  private static final int MOST_IN_A_ROW = 2;

  /** After a real jump the plant is in a transient, through which every reading is needed. */
  private static final int TRUSTED_SAMPLES = 20;

  private final double[] jumps;
  private final double[] last;
  private final int[] setAside;
  private final int[] trusted;

  /** With the largest plausible jump of each output; with none, it lets everything through. */
  public ReadingScreen(double[] jumps) {
    this.jumps = jumps;
    last = new double[jumps.length];
    Arrays.fill(last, Double.NaN);
    setAside = new int[jumps.length];
    trusted = new int[jumps.length];
  }

  /** Of the scaled outputs. */
  public static double[] plausibleJumps(Dataset data, List<Channel> outputs) {
    return DoubleArrays.of(outputs.size(), o -> plausibleJump(data, o) / outputs.get(o).scale());
  }

  /** Replaces the implausible readings by NaN. A prediction may be NaN too. */
  public void apply(double[] readings, double[] predicted) {
    for (int o = 0; o < jumps.length; o++) {
      boolean jumped =
          Double.isFinite(readings[o])
              && trusted[o] == 0
              && Math.abs(readings[o] - last[o]) > jumps[o] * (1 + setAside[o])
              && !(Math.abs(readings[o] - predicted[o]) <= jumps[o]);
      if (jumped && setAside[o] < MOST_IN_A_ROW) {
        setAside[o]++;
        readings[o] = Double.NaN;
      } else {
        trusted[o] = jumped ? TRUSTED_SAMPLES : Math.max(0, trusted[o] - 1);
        setAside[o] = 0;
        last[o] = Double.isFinite(readings[o]) ? readings[o] : Double.NaN;
      }
    }
  }

  /** In the plant's units. */
  public static double plausibleJump(Dataset data, int output) {
    double[] changes =
        data.experiments().stream()
            .flatMapToDouble(
                it ->
                    IntStream.range(1, it.length())
                        .mapToDouble(
                            t -> Math.abs(it.output(t, output) - it.output(t - 1, output))))
            // A coarse sensor mostly stands still.
            .filter(change -> change > 0)
            .sorted()
            .toArray();
    return changes.length == 0
        ? Float.MAX_VALUE
        : Math.min(
            CHANGES * changes[(int) (USUAL * changes.length)],
            RANGES * Spread.ofOutput(data, output).range());
  }
}
