package org.rokdeepc.control;

import java.util.Arrays;
import java.util.List;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Require;

/**
 * The cost Σ output·(y − r)² + input·u² + inputRate·(Δu)² on scaled signals. Each list holds one
 * number for all channels, or one per channel.
 *
 * @param firstMove whether the move from the last applied input is charged too; the paper leaves it
 *     free
 */
public record Weights(
    List<Double> output, List<Double> input, List<Double> inputRate, boolean firstMove) {
  /** The paper's weights. */
  public static final Weights DEFAULT = of(1000, 1, 100);

  public Weights {
    output = checked("weights.output", output);
    input = checked("weights.input", input);
    inputRate = checked("weights.inputRate", inputRate);
  }

  /** The same weights on every channel. */
  public static Weights of(double output, double input, double inputRate) {
    return new Weights(List.of(output), List.of(input), List.of(inputRate), false);
  }

  /** One weight per channel. */
  public static Weights of(double[] output, double[] input, double[] inputRate) {
    return new Weights(boxed(output), boxed(input), boxed(inputRate), false);
  }

  public double output(int channel) {
    return entry(output, channel);
  }

  public double input(int channel) {
    return entry(input, channel);
  }

  public double inputRate(int channel) {
    return entry(inputRate, channel);
  }

  boolean tracksNothing() {
    return output.stream().allMatch(weight -> weight == 0);
  }

  Weights detuned(double factor) {
    return new Weights(
        output, input, inputRate.stream().map(it -> factor * it).toList(), firstMove);
  }

  void requireFits(int inputCount, int outputCount) {
    requireFits("weights.output", output, outputCount, "output");
    requireFits("weights.input", input, inputCount, "input");
    requireFits("weights.inputRate", inputRate, inputCount, "input");
  }

  private static double entry(List<Double> weights, int channel) {
    return weights.get(weights.size() == 1 ? 0 : channel);
  }

  private static void requireFits(String name, List<Double> weights, int channels, String kind) {
    if (weights.size() != 1 && weights.size() != channels) {
      throw new InvalidInputException(
          "%s has %d numbers for %d %s%s. Give one number, or one per %s."
              .formatted(name, weights.size(), channels, kind, channels == 1 ? "" : "s", kind));
    }
  }

  private static List<Double> checked(String name, List<Double> weights) {
    if (weights.isEmpty()) {
      throw new InvalidInputException(name + " is empty. Give one number, or one per channel.");
    }
    weights.forEach(weight -> Require.nonNegative(name, weight));
    return List.copyOf(weights);
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
