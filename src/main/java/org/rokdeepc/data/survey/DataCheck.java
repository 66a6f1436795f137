package org.rokdeepc.data.survey;

import static org.rokdeepc.support.Numbers.brief;
import static org.rokdeepc.support.Numbers.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.InvalidInputException;

/**
 * Says why data cannot teach a controller, by an {@link InvalidInputException}, or will teach it
 * little, by warnings. Every command and every method is held to it.
 *
 * @param inputs the names of the data's first input columns; any others are disturbances
 */
public record DataCheck(Dataset data, List<String> inputs, List<String> outputs) {
  /** With fewer windows for each value in one, predictions are poor. */
  public static final int AMPLE_WINDOWS_PER_ROW = 5;

  /** For each signal: below the first no model can be fitted, and below the second a poor one. */
  private static final int FEWEST_SAMPLES = 15;

  private static final int AMPLE_SAMPLES = 50;

  /** The outputs times all signals, for a model that predicts one step at a time. */
  private static final int LARGEST_MODEL = 1200;

  /** An input that spans less than this share of its size barely moves. */
  private static final double BARELY = 2e-3;

  private static final int FEW_CHANGES = 4;

  /** The share of an input's deviation that the others leave unexplained: none, and little. */
  private static final double DEPENDENT = 1e-3;

  private static final double ALIKE = 0.2;

  /** Smallest over largest singular value of the input windows: none, and hardly any, richness. */
  private static final double RANK_DEFICIENT = 1e-7;

  private static final double WEAK = 1e-2;
  private static final int MOST_WINDOWS_CHECKED = 20_000;

  /** One-step errors above this share of an output's deviation leave much of it unexplained. */
  private static final double POOR = 0.6;

  /** The fewest samples from which a model of so many signals is fitted. */
  public static int samplesNeeded(int signals) {
    return FEWEST_SAMPLES * signals;
  }

  /** Throws where not even a first model can be fitted, which more experiments would improve. */
  public void requireFittable() {
    if (data.outputCount() * signals() > LARGEST_MODEL) {
      throw new InvalidInputException(
          "%s outputs among %s signals are too many for one model: their product may be at most %s. Split the plant into parts that hardly interact."
              .formatted(data.outputCount(), signals(), LARGEST_MODEL));
    }
    if (usableSamples() < samplesNeeded(signals())) {
      throw new InvalidInputException(
          "%s usable samples are too few for a model of %s signals. Give at least %s, and better ten times that."
              .formatted(usableSamples(), signals(), samplesNeeded(signals())));
    }
    requireMoving();
  }

  /** Whether the inputs move enough, and each in its own way. */
  public List<String> forAnyModel() {
    requireMoving();
    List<String> warnings = new ArrayList<>();
    IntStream.range(0, inputs.size()).forEach(input -> checkMoves(input, warnings));
    IntStream.range(1, inputs.size()).forEach(input -> checkIndependent(input, warnings));
    return warnings;
  }

  /** For a model that predicts one step at a time. */
  public List<String> forOneStepModel() {
    requireFittable();
    List<String> warnings = forAnyModel();
    if (usableSamples() < AMPLE_SAMPLES * signals()) {
      warnings.add(
          "%s samples are few for %s signals, so the model will be rough. Give %s or more."
              .formatted(usableSamples(), signals(), AMPLE_SAMPLES * signals()));
    }
    return warnings;
  }

  /**
   * For a model of whole windows.
   *
   * @param isInput tells the inputs' rows of the data matrices
   */
  public List<String> forWindowModel(
      DataMatrices windows, IntPredicate isInput, MatrixType type, int pastWindow, int horizon) {
    int rows = windows.X().length;
    int depth = pastWindow + horizon;
    if (windows.columns() < rows) {
      throw new InvalidInputException(
          "the data's %s samples give %s windows, but pastWindow %s and horizon %s need %s. Give at least %s samples in one experiment, or shorten the windows."
              .formatted(
                  data.samples(),
                  windows.columns(),
                  pastWindow,
                  horizon,
                  rows,
                  type.samplesFor(rows, depth)));
    }
    List<String> warnings = forAnyModel();
    checkPersistence(
        IntStream.range(0, rows).filter(isInput).mapToObj(i -> windows.X()[i]), depth, warnings);
    if (windows.columns() < AMPLE_WINDOWS_PER_ROW * rows) {
      warnings.add(
          "the data gives only %s windows of %s values each, so predictions will be poor. Use at least %s samples."
              .formatted(
                  windows.columns(), rows, type.samplesFor(AMPLE_WINDOWS_PER_ROW * rows, depth)));
    }
    if (windows.thinning() > 1) {
      warnings.add(
          "of the %s samples' windows, one in every %s is used for training: %s, spread evenly over all the data."
              .formatted(data.samples(), windows.thinning(), windows.columns()));
    }
    return warnings;
  }

  /** Of a fitted model, given the RMS error of each output one step ahead. */
  public List<String> ofFit(double[] errors) {
    List<String> warnings = new ArrayList<>();
    for (int output = 0; output < outputs.size(); output++) {
      double share = errors[output] / Spread.ofOutput(data, output).deviation();
      if (share > POOR) {
        warnings.add(
            "the model's one-step error in '%s' is %s%% of that output's standard deviation. Excite the plant harder or more slowly, or check that these inputs drive it."
                .formatted(outputs.get(output), rounded(100 * share, 2)));
      }
    }
    return warnings;
  }

  /** Of the bounds within which a controller is to keep an input. */
  public Optional<String> ofBounds(int input, double min, double max) {
    Spread spread = Spread.ofInput(data, input);
    return spread.most() >= min && spread.least() <= max
        ? Optional.empty()
        : Optional.of(
            "the input '%s' runs from %s to %s in the data, all outside its min and max, so the controller knows nothing of the inputs that it may use. Give the bounds in the data's units."
                .formatted(inputs.get(input), brief(spread.least()), brief(spread.most())));
  }

  private void requireMoving() {
    for (int c = 0; c < inputs.size(); c++) {
      requireMoving("input", inputs.get(c), Spread.ofInput(data, c), "Excite it, or leave it out.");
    }
    for (int c = 0; c < outputs.size(); c++) {
      String remedy = "Check that it was measured, and that the inputs drive it.";
      requireMoving("output", outputs.get(c), Spread.ofOutput(data, c), remedy);
    }
  }

  private static void requireMoving(String kind, String name, Spread spread, String remedy) {
    if (spread.isConstant()) {
      throw new InvalidInputException(
          "the %s '%s' is constant at %s throughout the data. %s"
              .formatted(kind, name, brief(spread.mean()), remedy));
    }
  }

  private void checkMoves(int input, List<String> warnings) {
    Spread spread = Spread.ofInput(data, input);
    long changes = Arrays.stream(Spread.moves(data, input)).filter(move -> move != 0).count();
    if (spread.range() < BARELY * Math.abs(spread.mean())) {
      warnings.add(
          "the input '%s' barely moves: by %s around %s. Excite it with steps as large as the controller will take."
              .formatted(inputs.get(input), rounded(spread.range(), 2), brief(spread.mean())));
    } else if (changes < FEW_CHANGES) {
      warnings.add(
          "the input '%s' barely moves: it changes only %s, which shows little of the plant. Give it steps of several sizes, up and down."
              .formatted(inputs.get(input), changes == 1 ? "once" : changes + " times"));
    }
  }

  private void checkIndependent(int input, List<String> warnings) {
    Regression others =
        new Regression(data, 0, Regression.firstInputs(input), Regression.input(input));
    double deviation = Spread.ofInput(data, input).deviation();
    double own = Regression.rms(others.residuals[0]) / deviation;
    List<String> partners =
        IntStream.range(0, input)
            .filter(
                c ->
                    Math.abs(others.slopes[0][c]) * Spread.ofInput(data, c).deviation()
                        > ALIKE * deviation / input)
            .mapToObj(inputs::get)
            .toList();
    if (own >= ALIKE || partners.isEmpty()) {
      return;
    }
    String message =
        "the inputs '%s' and '%s' move together, so their effects %s be told apart. Excite each with a signal of its own, or leave one out."
            .formatted(
                String.join("', '", partners),
                inputs.get(input),
                own < DEPENDENT ? "cannot" : "can hardly");
    if (own < DEPENDENT) {
      throw new InvalidInputException(message);
    }
    warnings.add(message);
  }

  /** Persistency of excitation: the inputs' windows must span every direction. */
  private static void checkPersistence(
      Stream<double[]> inputRows, int depth, List<String> warnings) {
    double[] values =
        Factorizations.singularValues(
            inputRows.map(DataCheck::standardised).toArray(double[][]::new));
    double richness = values[0] > 0 ? values[values.length - 1] / values[0] : 0;
    String cause =
        "the inputs change too slowly or regularly to excite windows of %s samples. Use white noise, a PRBS or at least %s frequencies up to half the sample rate, a longer sample time, or shorter windows."
            .formatted(depth, (depth + 1) / 2);
    if (richness < RANK_DEFICIENT) {
      throw new InvalidInputException(cause);
    }
    if (richness < WEAK) {
      warnings.add("weak excitation: " + cause);
    }
  }

  private int signals() {
    return data.inputCount() + data.outputCount();
  }

  private int usableSamples() {
    return Regression.rows(data, 1) + 1;
  }

  private static double[] standardised(double[] row) {
    int stride = 1 + row.length / MOST_WINDOWS_CHECKED;
    Spread spread = Spread.of(row);
    return DoubleArrays.of(row.length / stride, j -> spread.standardised(row[j * stride]));
  }
}
