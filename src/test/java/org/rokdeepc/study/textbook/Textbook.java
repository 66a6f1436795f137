package org.rokdeepc.study.textbook;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rokdeepc.linalg.Vectors;

/**
 * A plant with its task. Its outputs are its first states, and it starts at rest.
 *
 * @param delay of all inputs, in samples
 * @param load an unmeasured parameter, before and after its step
 */
public record Textbook(
    String name,
    double sampleTime,
    int delay,
    List<Input> inputs,
    List<Output> outputs,
    double[] rest,
    double[] load,
    Rates rates) {
  static final int SAMPLES = 500;
  private static final int[] STEP_ROWS = {20, 140, 260};
  private static final int LOAD_ROW = 380;

  /** The noise's standard deviation, as a share of an output's scale. */
  static final double NOISE = 0.01;

  /** The time derivative of the states. */
  interface Rates {
    double[] at(double[] x, double[] u, double load);
  }

  record Input(double min, double rest, double max) {}

  /**
   * An output, with the other two in units of its scale and from its rest.
   *
   * @param safe how far an experiment may take it
   */
  record Output(double scale, double safe, double... references) {}

  /** The most that a state moves in a sample at the working point. */
  public double drift() {
    double[] u = inputs.stream().mapToDouble(Input::rest).toArray();
    return sampleTime * Vectors.maxAbs(rates.at(rest, u, load[0]));
  }

  /** All that the plant's owner knows: no data, and no setting of a method. */
  String scenario() {
    return """
        plant:
          sampleTime: %s
          inputs: [%s]
          outputs: [%s]
        controller:
          type: auto
          weights: {output: 1000, input: 0, inputRate: 100}
        run:
          stopTime: %s
          reference: {%s}
          events: [{time: %s, set: {load: %s}}]
        """
        .formatted(
            sampleTime,
            joined(inputs.size(), this::input),
            joined(outputs.size(), this::output),
            SAMPLES * sampleTime,
            joined(outputs.size(), this::reference),
            LOAD_ROW * sampleTime,
            load[1]);
  }

  private String input(int j) {
    Input u = inputs.get(j);
    return "{name: u%s, offset: %s, scale: %s, min: %s, max: %s}"
        .formatted(j, u.rest(), u.max() - u.min(), u.min(), u.max());
  }

  private String output(int c) {
    Output y = outputs.get(c);
    double reach = y.safe() * y.scale();
    return "{name: y%s, offset: %s, scale: %s, noiseVariance: %s%s}"
        .formatted(
            c,
            rest[c],
            y.scale(),
            Math.pow(NOISE * y.scale(), 2),
            Double.isInfinite(reach)
                ? ""
                : ", safeMin: %s, safeMax: %s".formatted(rest[c] - reach, rest[c] + reach));
  }

  private String reference(int c) {
    Output y = outputs.get(c);
    IntFunction<String> point =
        k ->
            "[%s, %s]"
                .formatted(STEP_ROWS[k] * sampleTime, rest[c] + y.references()[k] * y.scale());
    return "y%s: [%s]".formatted(c, joined(STEP_ROWS.length, point));
  }

  private static String joined(int count, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(", "));
  }
}
