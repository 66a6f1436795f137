package org.rokdeepc.data;

import java.util.Arrays;
import org.rokdeepc.support.InvalidInputException;

/**
 * One unbroken record of T samples in the paper's pairing: {@code output(t)} is measured at the end
 * of the sample through which {@code input(t)} was held. Immutable.
 */
public final class Experiment {
  private final double[][] inputs;
  private final double[][] outputs;

  private Experiment(double[][] inputs, double[][] outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
  }

  /**
   * Copies the arrays, which are indexed by sample and then by channel.
   *
   * @throws InvalidInputException when they are empty, ragged, of unlike length or not finite
   */
  public static Experiment of(double[][] inputs, double[][] outputs) {
    if (inputs.length != outputs.length || inputs.length == 0) {
      throw new InvalidInputException(
          "the data has %d input samples and %d output samples. Give the same number of each, at least one."
              .formatted(inputs.length, outputs.length));
    }
    return new Experiment(checkedCopy(inputs, "input"), checkedCopy(outputs, "output"));
  }

  /** An experiment with one input and one output. */
  public static Experiment of(double[] input, double[] output) {
    return of(asColumn(input), asColumn(output));
  }

  /** The number of samples, T. */
  public int length() {
    return inputs.length;
  }

  public int inputCount() {
    return inputs[0].length;
  }

  public int outputCount() {
    return outputs[0].length;
  }

  public double input(int sample, int channel) {
    return inputs[sample][channel];
  }

  public double output(int sample, int channel) {
    return outputs[sample][channel];
  }

  /** A copy of the inputs, by sample and then by channel. */
  public double[][] inputs() {
    return checkedCopy(inputs, "input");
  }

  /** A copy of the outputs, by sample and then by channel. */
  public double[][] outputs() {
    return checkedCopy(outputs, "output");
  }

  /** The samples from {@code from} up to but not including {@code to}. */
  public Experiment slice(int from, int to) {
    if (from < 0 || to > length() || from >= to) {
      throw new IndexOutOfBoundsException("samples " + from + " to " + to + " of " + length());
    }
    return new Experiment(
        Arrays.copyOfRange(inputs, from, to), Arrays.copyOfRange(outputs, from, to));
  }

  private static double[][] asColumn(double[] values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  private static double[][] checkedCopy(double[][] rows, String kind) {
    double[][] copy = new double[rows.length][];
    for (int t = 0; t < rows.length; t++) {
      if (rows[t].length != rows[0].length || rows[t].length == 0) {
        throw new InvalidInputException(
            "sample %d has %d %ss and sample 0 has %d. Give every sample the same channels, at least one."
                .formatted(t, rows[t].length, kind, rows[0].length));
      }
      for (int channel = 0; channel < rows[t].length; channel++) {
        if (!Double.isFinite(rows[t][channel])) {
          throw new InvalidInputException(
              "%s %d of sample %d is %s. Split the data into experiments around such samples."
                  .formatted(kind, channel, t, rows[t][channel]));
        }
      }
      copy[t] = rows[t].clone();
    }
    return copy;
  }
}
