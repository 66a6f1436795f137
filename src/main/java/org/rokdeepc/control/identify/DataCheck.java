package org.rokdeepc.control.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/** Tells when data cannot teach a model, or has taught it little. */
public final class DataCheck {
  private static final int SAMPLES_PER_SIGNAL = 15;

  /** Innovations above this share of an output's deviation leave half its variance unexplained. */
  private static final double POOR = 0.6;

  private DataCheck() {}

  /** The fewest samples from which a model of so many signals is fitted. */
  public static int samplesNeeded(int signals) {
    return SAMPLES_PER_SIGNAL * signals;
  }

  /** Throws where no model can be fitted. */
  public static void require(Samples data, List<String> outputs, List<String> inputs) {
    long usable = IntStream.range(0, data.count()).filter(t -> !data.begins[t]).count() + 1;
    int needed = samplesNeeded(data.deviations.length);
    if (usable < needed) {
      throw new InvalidInputException(
          "the data has %d usable samples, too few for a model of %d signals. Give at least %d, and better ten times that."
              .formatted(usable, data.deviations.length, needed));
    }
    requireMoving(data.exogenous, inputs, "input", "Excite it, or leave it out.");
    requireMoving(data.outputs, outputs, "output", "Check that the inputs drive it.");
  }

  public static List<String> doubts(Fit fit, Samples data, List<String> outputs) {
    List<String> doubts = new ArrayList<>();
    for (int o = 0; o < outputs.size(); o++) {
      double share = fit.errors()[o] / data.deviations[o];
      if (share > POOR) {
        doubts.add(
            "the model's one-step error in '%s' is %s%% of that output's standard deviation. Excite the plant harder or more slowly, or check that these inputs drive it."
                .formatted(outputs.get(o), Numbers.rounded(100 * share, 2)));
      }
    }
    return doubts;
  }

  private static void requireMoving(
      double[][] rows, List<String> names, String kind, String remedy) {
    for (int c = 0; c < names.size(); c++) {
      int column = c;
      if (Arrays.stream(rows).allMatch(row -> row[column] == rows[0][column])) {
        throw new InvalidInputException(
            "the %s '%s' is constant at %s throughout the data. %s"
                .formatted(kind, names.get(c), Numbers.brief(rows[0][c]), remedy));
      }
    }
  }
}
