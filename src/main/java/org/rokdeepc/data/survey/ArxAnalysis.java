package org.rokdeepc.data.survey;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;

/** What a linear model of the data says of the plant's noise and speed, and of the log's timing. */
public final class ArxAnalysis {
  /** Of a first-order plant's step response, the share that one time constant brings. */
  private static final double RISEN = 0.63;

  private static final int LONGEST_RESPONSE = 3000;
  private static final int SMOOTHED = 3;

  /** The least correlation, and the fewest standard errors of it, that count as an effect. */
  private static final double CORRELATED = 0.15;

  private static final double SIGNIFICANT = 5;

  /** A controller or a random signal changes its value at more than this share of its samples. */
  private static final double BUSY = 0.4;

  private static final int FEWEST_HOLDS = 100;

  /**
   * A wandering input's RMS move over its deviation, at most, and its mean move over that, at
   * least.
   */
  private static final double SMALL_MOVE = 0.6;

  private static final double EVEN_MOVES = 0.3;

  /** A plant's answer ends at least this many times as large as it begins. */
  private static final double GROWS = 1.5;

  private final Dataset data;
  private final Arx model;

  /** By input, sample and output, for a step of one standard deviation. */
  private final double[][][] responses;

  public ArxAnalysis(Dataset data) {
    this.data = data;
    model = Arx.fit(data);
    int longest = data.experiments().stream().mapToInt(Experiment::length).max().orElseThrow();
    responses = new double[data.inputCount()][][];
    for (int input = 0; input < responses.length; input++) {
      responses[input] = model.stepResponse(input, Math.min(LONGEST_RESPONSE, longest));
      double size = Spread.ofInput(data, input).deviation();
      Arrays.stream(responses[input]).forEach(sample -> Vectors.scale(size, sample));
    }
  }

  /** The share of an output's standard deviation that the linear model reproduces in free run. */
  public double fit(int output) {
    return 1
        - model.freeRunErrors(data, model.order())[output]
            / Spread.ofOutput(data, output).deviation();
  }

  /**
   * The standard deviation of an output's noise. The model's one-step error and the third
   * difference both overstate it, the one on a slow plant and the other on a fast one.
   */
  public double noise(int output) {
    double[] third = Spread.values(data, 3, (part, t) -> thirdDifference(part, t, output));
    double oneStep = model.innovations()[output];
    // 20 = 1 + 9 + 9 + 1.
    return third.length == 0 ? oneStep : Math.min(oneStep, Regression.rms(third) / Math.sqrt(20));
  }

  /** Where a step of one standard deviation in an input takes an output in the end. */
  public double effect(int input, int output) {
    return responses[input][responses[input].length - 1][output];
  }

  /** The samples that the slowest output takes to answer the input that moves it most. */
  public int riseSamples() {
    return IntStream.range(0, data.outputCount())
        .map(
            output ->
                IntStream.range(0, responses.length)
                    .mapToObj(input -> response(input, output))
                    .max(Comparator.comparingDouble(Vectors::maxAbs))
                    .map(response -> firstBeyond(smoothed(response), RISEN) + 1)
                    .orElseThrow())
        .max()
        .orElseThrow();
  }

  /**
   * Of data in which each input is paired with the next row's outputs: whether those of its own row
   * answer it already. Feedback also ties an input to its own row, but against the plant's sign.
   *
   * @param inputs how many of the first input columns to look at
   */
  public boolean answersInSameRow(int inputs) {
    int order = Math.min(Arx.highestOrder(data), Math.max(4, model.order()));
    if (Regression.rows(data, order + 1) < 2 * SIGNIFICANT * SIGNIFICANT) {
      return false;
    }
    int p = data.outputCount();
    // A row has the outputs of sample t − 1 and the inputs of sample t.
    Regression.Row before = (part, t) -> Arx.regressor(part, t - 1, order);
    Regression.Row outputs = (part, t) -> Arx.outputs(part, t - 1);
    Regression surprises =
        new Regression(data, order + 1, before, outputs.and(Regression.firstInputs(inputs)));
    double strongest = 0;
    for (int input = 0; input < inputs; input++) {
      for (int output = 0; output < p; output++) {
        double[] u = surprises.residuals[p + input];
        double[] y = surprises.residuals[output];
        boolean exact =
            Regression.rms(u) < 1e-9 * Spread.ofInput(data, input).deviation()
                || Regression.rms(y) < 1e-9 * Spread.ofOutput(data, output).deviation();
        double[] response = response(input, output);
        double along = Math.signum(response[firstBeyond(response, 0.05)]) * correlation(u, y);
        strongest = !exact && Math.abs(along) > Math.abs(strongest) ? along : strongest;
      }
    }
    return strongest > Math.max(CORRELATED, SIGNIFICANT / Math.sqrt(surprises.residuals[0].length));
  }

  /**
   * Of data in which each input is paired with the outputs of its own row: whether the model is
   * rather the inverse of a controller. That answers at once and then no further, where a plant's
   * answer grows.
   */
  public boolean mirrorsController(int inputs) {
    return IntStream.range(0, inputs).filter(this::wanders).anyMatch(this::answersAtOnce);
  }

  private boolean answersAtOnce(int input) {
    double[] first = responses[input][0];
    int output = largest(first.length, o -> first[o] / Spread.ofOutput(data, o).deviation());
    return effect(input, output) / first[output] < GROWS;
  }

  /** Whether it keeps making small moves, as a controller's output does and few test signals do. */
  private boolean wanders(int input) {
    double[] moves = Spread.moves(data, input);
    double rms = Regression.rms(moves);
    return rms < SMALL_MOVE * Spread.ofInput(data, input).deviation()
        && Arrays.stream(moves).map(Math::abs).average().orElseThrow() > EVEN_MOVES * rms;
  }

  /** The rows in one sample of whatever drove the inputs, if it was slower than the logger. */
  public OptionalInt rowsPerHold(int inputs) {
    int common = 0;
    int changes = 0;
    for (Experiment part : data.experiments()) {
      int last = -1;
      for (int t = 1; t < part.length(); t++) {
        int now = t;
        if (IntStream.range(0, inputs)
            .anyMatch(c -> part.input(now, c) != part.input(now - 1, c))) {
          common = last < 0 ? common : ArithmeticUtils.gcd(common, t - last);
          last = t;
          changes++;
        }
      }
    }
    int holds = data.samples() / Math.max(1, common);
    boolean sampled = common > 1 && holds >= FEWEST_HOLDS && changes > BUSY * holds;
    return sampled && riseSamples() > common ? OptionalInt.of(common) : OptionalInt.empty();
  }

  static double correlation(double[] a, double[] b) {
    return Vectors.dot(a, b) / a.length / (Regression.rms(a) * Regression.rms(b));
  }

  /** The index of the value that is greatest in magnitude. */
  static int largest(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count)
        .boxed()
        .max(Comparator.comparingDouble(i -> Math.abs(value.applyAsDouble(i))))
        .orElseThrow();
  }

  private double[] response(int input, int output) {
    return DoubleArrays.column(responses[input], output);
  }

  /** Each sample as a mean of those around it. Smooth inputs leave the first ones wild. */
  private static double[] smoothed(double[] response) {
    double[] sums = new double[response.length + 1];
    for (int t = 0; t < response.length; t++) {
      sums[t + 1] = sums[t] + response[t];
    }
    double[] means = new double[response.length];
    for (int t = 0; t < means.length; t++) {
      int from = t / 2;
      int to = Math.min(response.length, t + t / 2 + 1 + SMOOTHED);
      means[t] = (sums[to] - sums[from]) / (to - from);
    }
    return means;
  }

  private static int firstBeyond(double[] response, double share) {
    double level = share * Vectors.maxAbs(response);
    return IntStream.range(0, response.length)
        .filter(t -> Math.abs(response[t]) >= level)
        .findFirst()
        .orElse(0);
  }

  private static double thirdDifference(Experiment part, int t, int output) {
    return part.output(t, output)
        - 3 * (part.output(t - 1, output) - part.output(t - 2, output))
        - part.output(t - 3, output);
  }
}
