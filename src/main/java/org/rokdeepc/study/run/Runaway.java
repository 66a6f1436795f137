package org.rokdeepc.study.run;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.data.Dataset;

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
      DoubleSummaryStatistics range =
          DoubleStream.concat(seen(training, channel), Arrays.stream(targets.get(channel).values()))
              .summaryStatistics();
      double width = range.getMax() - range.getMin();
      // An output that never moved gives no measure of what is far.
      double margin = width > 0 ? WIDTHS * width : Double.MAX_VALUE;
      double[] y = outputs.get(channel).values();
      for (int row = 0; row < earliest.map(Runaway::row).orElse(y.length); row++) {
        if (!(y[row] >= range.getMin() - margin && y[row] <= range.getMax() + margin)) {
          earliest = Optional.of(new Runaway(outputs.get(channel).name(), row));
        }
      }
    }
    return earliest;
  }

  private static DoubleStream seen(Dataset training, int channel) {
    return training.experiments().stream()
        .flatMap(experiment -> Arrays.stream(experiment.outputs()))
        .mapToDouble(sample -> sample[channel]);
  }
}
