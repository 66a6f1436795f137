package org.rokdeepc.study.run;

import java.util.List;
import java.util.Optional;
import org.hipparchus.util.MathArrays;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.survey.Spread;

/**
 * Where an output diverged: the first row at which it is not finite, or lies outside the range of
 * its training data and its target by more than ten times the width of that range.
 */
public record Runaway(String output, int row) {
  private static final double WIDTHS = 10;

  /** The earliest over all outputs. */
  public static Optional<Runaway> find(
      List<Series> outputs, List<Series> targets, Dataset training) {
    Optional<Runaway> earliest = Optional.empty();
    for (int channel = 0; channel < outputs.size(); channel++) {
      Spread seen = Spread.ofOutput(training, channel);
      double[] ends = {seen.least(), seen.most()};
      Spread range = Spread.of(MathArrays.concatenate(ends, targets.get(channel).values()));
      // An output that never moved gives no measure of what is far.
      double margin = range.range() > 0 ? WIDTHS * range.range() : Double.MAX_VALUE;
      double[] y = outputs.get(channel).values();
      for (int row = 0; row < earliest.map(Runaway::row).orElse(y.length); row++) {
        if (!(y[row] >= range.least() - margin && y[row] <= range.most() + margin)) {
          earliest = Optional.of(new Runaway(outputs.get(channel).name(), row));
        }
      }
    }
    return earliest;
  }
}
