package org.rokdeepc.export;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.design.Design;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Median;
import org.rokdeepc.support.Numbers;

/**
 * Replays a stretch of the training data through a block in single precision and through Java, and
 * compares what they decide. Both are told the inputs of the data, so differences do not build up.
 */
final class PrecisionCheck {
  private static final int MOST_SAMPLES = 600;

  /** The reference is what the outputs were so many samples later, and so is within reach. */
  private static final int LEAD = 10;

  /**
   * Of the inputs' standard deviation in the data. The median counts, since rounding is there in
   * every sample, while a plan that is poised between two limits may part on the least difference.
   */
  private static final double WARNED = 0.003;

  private static final double REFUSED = 0.03;

  private PrecisionCheck() {}

  /** Returns a warning where single precision is doubtful, and throws where it is not enough. */
  static Optional<String> of(Design design, Controller block) {
    ControllerSettings settings = design.settings();
    Experiment data =
        design
            .data()
            .flatMap(
                all -> all.experiments().stream().max(Comparator.comparingInt(Experiment::length)))
            .orElseGet(() -> waves(settings));
    double[][] apart = replay(data, design.controller(), block);
    Optional<String> warning = Optional.empty();
    for (int c = 0; c < apart.length; c++) {
      double deviation = Spread.of(DoubleArrays.column(data.inputs(), c)).deviation();
      double share = Vectors.isFinite(apart[c]) ? Median.of(apart[c]) / deviation : Double.NaN;
      String text =
          "in single precision %s mostly differs from Java's by %s%% of its standard deviation. A float has 7 digits, so measure each signal from near its working point, or export in double precision."
              .formatted(settings.inputs().get(c).name(), Numbers.rounded(100 * share, 2));
      if (deviation > 0 && !(share < REFUSED)) {
        throw new InvalidInputException(text);
      }
      warning = deviation > 0 && share > WARNED ? Optional.of(text) : warning;
    }
    return warning;
  }

  /** The difference of each input at each sample. */
  private static double[][] replay(Experiment data, Controller java, Controller block) {
    int m = java.inputCount();
    double[][] causes = data.inputs();
    double[][] outputs = data.outputs();
    double[][] apart = new double[m][Math.max(1, Math.min(MOST_SAMPLES, data.length() - 1))];
    for (int t = 0; t + 1 < data.length() && t < MOST_SAMPLES; t++) {
      double[] measured =
          MathArrays.concatenate(
              outputs[t], Arrays.copyOfRange(causes[t + 1], m, causes[t].length));
      double[] reference = outputs[Math.min(t + LEAD, outputs.length - 1)];
      java.applied(Arrays.copyOf(causes[t], m));
      block.applied(Arrays.copyOf(causes[t], m));
      double[] expected = java.step(measured, reference);
      double[] actual = block.step(measured, reference);
      for (int c = 0; c < m; c++) {
        apart[c][t] = Math.abs(actual[c] - expected[c]);
      }
    }
    return apart;
  }

  /** For a PID that was given its gains: each signal swings by a tenth of its scale. */
  private static Experiment waves(ControllerSettings settings) {
    Function<List<Channel>, double[][]> of =
        signals ->
            IntStream.range(0, MOST_SAMPLES)
                .mapToObj(
                    t ->
                        signals.stream()
                            .mapToDouble(it -> it.unscaled(0.1 * Math.sin(0.05 * t)))
                            .toArray())
                .toArray(double[][]::new);
    return Experiment.of(of.apply(settings.task().causes()), of.apply(settings.outputs()));
  }
}
