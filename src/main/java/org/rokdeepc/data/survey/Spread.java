package org.rokdeepc.data.survey;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;

/** Where a signal lies, and its standard deviation. */
public record Spread(double mean, double deviation, double least, double most) {
  /** A signal that varies by less than this share of its size holds only rounding error. */
  private static final double CONSTANT = 1e-12;

  public static Spread of(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double variance = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).average().orElse(0);
    return new Spread(
        mean,
        Math.sqrt(variance),
        Arrays.stream(values).min().orElse(0),
        Arrays.stream(values).max().orElse(0));
  }

  public static Spread ofInput(Dataset data, int channel) {
    return of(values(data, 0, (part, t) -> part.input(t, channel)));
  }

  public static Spread ofOutput(Dataset data, int channel) {
    return of(values(data, 0, (part, t) -> part.output(t, channel)));
  }

  public double standardised(double value) {
    return deviation > 0 ? (value - mean) / deviation : 0;
  }

  public boolean isConstant() {
    return range() <= CONSTANT * Math.abs(mean);
  }

  public double range() {
    return most - least;
  }

  /** An input's change at each sample. */
  static double[] moves(Dataset data, int input) {
    return values(data, 1, (part, t) -> part.input(t, input) - part.input(t - 1, input));
  }

  /** A value for each sample from {@code first} on, in each experiment. */
  static double[] values(Dataset data, int first, ToDoubleBiFunction<Experiment, Integer> value) {
    return data.experiments().stream()
        .flatMapToDouble(
            part ->
                IntStream.range(first, part.length())
                    .mapToDouble(t -> value.applyAsDouble(part, t)))
        .toArray();
  }
}
