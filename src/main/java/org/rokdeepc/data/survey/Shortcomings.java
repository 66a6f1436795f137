package org.rokdeepc.data.survey;

import static org.rokdeepc.support.Numbers.brief;
import static org.rokdeepc.support.Numbers.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.support.InvalidInputException;

/** Says why a log cannot teach a controller, or will teach it little. */
public final class Shortcomings {
  /** For each signal: below the first no model can be fitted, and below the second a poor one. */
  private static final int FEWEST_SAMPLES = 15;

  private static final int AMPLE_SAMPLES = 50;

  /** An input that spans less than this share of its size barely moves. */
  private static final double BARELY = 2e-3;

  private static final int FEW_CHANGES = 4;

  /** The share of an input's deviation that the others leave unexplained: none, and little. */
  private static final double DEPENDENT = 1e-3;

  private static final double ALIKE = 0.2;

  private final Dataset data;
  private final List<String> inputs;
  private final List<String> warnings = new ArrayList<>();

  private Shortcomings(Dataset data, List<String> inputs) {
    this.data = data;
    this.inputs = inputs;
  }

  /**
   * Returns warnings.
   *
   * @param inputs the names of the data's first input columns; any others are disturbances
   * @throws InvalidInputException where no controller can be learned
   */
  public static List<String> of(Dataset data, List<String> inputs, List<String> outputs) {
    Shortcomings found = new Shortcomings(data, inputs);
    found.checkLength();
    for (int output = 0; output < outputs.size(); output++) {
      Spread spread = Spread.ofOutput(data, output);
      if (spread.range() == 0) {
        throw new InvalidInputException(
            "the output '%s' is constant at %s. Check that it was logged, and that the inputs drive it."
                .formatted(outputs.get(output), brief(spread.least())));
      }
    }
    IntStream.range(0, inputs.size()).forEach(found::checkMoves);
    IntStream.range(1, inputs.size()).forEach(found::checkIndependent);
    return found.warnings;
  }

  private void checkLength() {
    int signals = data.inputCount() + data.outputCount();
    int usable = Regression.rows(data, 1) + 1;
    if (usable < FEWEST_SAMPLES * signals) {
      throw new InvalidInputException(
          "%s usable samples are too few for a model of %s signals. Log at least %s, and better ten times that."
              .formatted(usable, signals, FEWEST_SAMPLES * signals));
    }
    if (usable < AMPLE_SAMPLES * signals) {
      warnings.add(
          "%s samples are few for %s signals, so the model will be rough. Log %s or more."
              .formatted(usable, signals, AMPLE_SAMPLES * signals));
    }
  }

  private void checkMoves(int input) {
    Spread spread = Spread.ofInput(data, input);
    String name = inputs.get(input);
    if (spread.range() == 0) {
      throw new InvalidInputException(
          "the input '%s' is constant at %s, so the log cannot show what it does. Log again while it moves, or leave it out."
              .formatted(name, brief(spread.least())));
    }
    long changes = data.experiments().stream().mapToLong(part -> changes(part, input)).sum();
    if (spread.range() < BARELY * Math.abs(spread.mean())) {
      warnings.add(
          "the input '%s' barely moves: by %s around %s. Log again with steps as large as the controller will take."
              .formatted(name, rounded(spread.range(), 2), brief(spread.mean())));
    } else if (changes < FEW_CHANGES) {
      warnings.add(
          "the input '%s' barely moves: it changes only %s, which shows little of the plant. Log steps of several sizes, up and down."
              .formatted(name, changes == 1 ? "once" : changes + " times"));
    }
  }

  private void checkIndependent(int input) {
    Regression others =
        new Regression(
            data,
            0,
            (part, t) -> IntStream.range(0, input).mapToDouble(c -> part.input(t, c)).toArray(),
            (part, t) -> new double[] {part.input(t, input)});
    double deviation = Spread.ofInput(data, input).deviation();
    double own = Regression.rms(others.residuals[0]) / deviation;
    if (own >= ALIKE) {
      return;
    }
    List<String> partners =
        IntStream.range(0, input)
            .filter(
                c ->
                    Math.abs(others.slopes[0][c]) * Spread.ofInput(data, c).deviation()
                        > ALIKE * deviation / input)
            .mapToObj(inputs::get)
            .toList();
    String message =
        "the inputs '%s' and '%s' move together, so their effects %s be told apart. Log again with a signal of its own for each, or leave one out."
            .formatted(
                String.join("', '", partners),
                inputs.get(input),
                own < DEPENDENT ? "cannot" : "can hardly");
    if (own < DEPENDENT) {
      throw new InvalidInputException(message);
    }
    warnings.add(message);
  }

  private static long changes(Experiment part, int input) {
    return IntStream.range(1, part.length())
        .filter(t -> part.input(t, input) != part.input(t - 1, input))
        .count();
  }
}
