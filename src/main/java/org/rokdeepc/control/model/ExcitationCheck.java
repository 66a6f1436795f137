package org.rokdeepc.control.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/** Whether the data can support a controller, and what to change when it cannot. */
public final class ExcitationCheck {
  /** A signal that varies by less than this share of its size holds only rounding error. */
  private static final double CONSTANT = 1e-12;

  /** Smallest over largest singular value of the input windows: none, and hardly any, richness. */
  private static final double RANK_DEFICIENT = 1e-7;

  private static final double WEAK = 1e-2;
  private static final int AMPLE_COLUMNS_PER_ROW = 5;
  private static final int MOST_COLUMNS_CHECKED = 20_000;

  private ExcitationCheck() {}

  /** Throws where no controller can be built, and otherwise returns warnings. */
  public static List<String> run(Task task, MatrixType type, DataMatrices data, int samples) {
    requireEnoughColumns(task, type, data, samples);
    int m = task.inputs().size();

    double[][] inputRows =
        IntStream.range(0, data.X().length)
            .filter(
                i -> i >= data.pastSize() || (i < task.firstPastOutput() && !task.isDisturbance(i)))
            .mapToObj(i -> data.X()[i])
            .toArray(double[][]::new);
    requireVarying("input", task.inputs(), inputRows, "Excite it, or remove it from the inputs.");
    requireVarying(
        "output",
        task.outputs(),
        data.Y(),
        "Choose an output that the inputs act on, or excite the plant harder.");
    List<String> warnings = new ArrayList<>();
    checkRichness(inputRows, m, warnings);
    for (int c = 0; c < m; c++) {
      checkOverlap(task.inputs().get(c), inputRows[c], warnings);
    }
    if (data.columns() < AMPLE_COLUMNS_PER_ROW * data.X().length) {
      int depth = task.pastWindow() + task.horizon();
      warnings.add(
          "the data gives only %d windows of %d values each, so predictions will be poor. Use at least %d samples."
              .formatted(
                  data.columns(),
                  data.X().length,
                  type.samplesFor(AMPLE_COLUMNS_PER_ROW * data.X().length, depth)));
    }
    if (data.thinning() > 1) {
      warnings.add(
          "of the %d samples' windows, one in every %d is used for training: %d, spread evenly over all the data."
              .formatted(samples, data.thinning(), data.columns()));
    }
    return warnings;
  }

  private static void requireEnoughColumns(
      Task task, MatrixType type, DataMatrices data, int samples) {
    if (data.columns() < data.X().length) {
      throw new InvalidInputException(
          "the data's %d samples give %d windows, but pastWindow %d and horizon %d need %d. Give at least %d samples in one experiment, or shorten the windows."
              .formatted(
                  samples,
                  data.columns(),
                  task.pastWindow(),
                  task.horizon(),
                  data.X().length,
                  type.samplesFor(data.X().length, task.pastWindow() + task.horizon())));
    }
  }

  private static void requireVarying(
      String kind, List<Channel> channels, double[][] rows, String remedy) {
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      double level = channel.unscaled(Windows.mean(rows[c]));
      if (Windows.deviation(rows[c]) * channel.scale() <= CONSTANT * Math.abs(level)) {
        throw new InvalidInputException(
            "the %s '%s' is constant at %s throughout the data. %s"
                .formatted(kind, channel.name(), Numbers.brief(level), remedy));
      }
    }
  }

  private static void checkOverlap(Channel input, double[] row, List<String> warnings) {
    double least = input.unscaled(Arrays.stream(row).min().orElseThrow());
    double most = input.unscaled(Arrays.stream(row).max().orElseThrow());
    if (most < input.min() || least > input.max()) {
      warnings.add(
          "the input '%s' runs from %s to %s in the data, all outside its min and max, so the controller knows nothing of the inputs that it may use. Give the bounds in the data's units."
              .formatted(input.name(), Numbers.brief(least), Numbers.brief(most)));
    }
  }

  /** Persistency of excitation: the inputs' windows must span every direction. */
  private static void checkRichness(double[][] inputRows, int inputCount, List<String> warnings) {
    double[][] rows =
        Arrays.stream(inputRows).map(ExcitationCheck::standardised).toArray(double[][]::new);
    double richness = richness(rows);
    if (richness >= WEAK) {
      return;
    }
    boolean together = richness(Arrays.copyOf(rows, inputCount)) < WEAK;
    String cause =
        together
            ? "the inputs move together in the data, so their effects cannot be told apart. Excite each with its own signal."
            : "the inputs change too slowly or regularly to excite windows of %d samples. Use white noise, a PRBS or at least %d frequencies up to half the sample rate, a longer sample time, or shorter windows."
                .formatted(rows.length / inputCount, (rows.length / inputCount + 1) / 2);
    if (richness < RANK_DEFICIENT) {
      throw new InvalidInputException(cause);
    }
    warnings.add("weak excitation: " + cause);
  }

  private static double richness(double[][] rows) {
    double[] values = Factorizations.singularValues(rows);
    return values[0] > 0 ? values[values.length - 1] / values[0] : 0;
  }

  private static double[] standardised(double[] row) {
    int stride = 1 + row.length / MOST_COLUMNS_CHECKED;
    double mean = Windows.mean(row);
    double deviation = Windows.deviation(row);
    double[] result = new double[row.length / stride];
    Arrays.setAll(result, j -> deviation > 0 ? (row[j * stride] - mean) / deviation : 0);
    return result;
  }
}
