package org.rokdeepc.data.survey;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;

/** The linear model y⁺ = Σ Aᵢ·y₋ᵢ + Σ Bᵢ·u₋ᵢ + c, fitted by least squares. Immutable. */
public final class Arx {
  private static final int HIGHEST_ORDER = 12;
  private static final int ROWS_PER_COEFFICIENT = 5;
  private static final int MOST_COEFFICIENTS = 150;

  /** A higher order must lower the error by this share for each lag. */
  private static final double PRICE_OF_A_LAG = 0.005;

  /** Models are judged by free runs of this length, over so many samples in all. */
  private static final int JUDGED_RUN = 1000;

  private static final int JUDGED_SAMPLES = 20_000;

  private final int order;
  private final double[][] slopes;
  private final double[] constants;
  private final double[] innovations;

  /** Of order 0, it is a static map from the inputs to the outputs. */
  public Arx(Dataset data, int order) {
    this.order = order;
    Regression fit =
        new Regression(data, order, (part, t) -> regressor(part, t, order), Arx::outputs);
    slopes = fit.slopes;
    constants = fit.constants;
    innovations = Arrays.stream(fit.residuals).mapToDouble(Regression::rms).toArray();
  }

  /** Of the orders up to 12 that the data supports, the one that reproduces it best in free run. */
  public static Arx fit(Dataset data) {
    record Candidate(Arx model, double error) {}
    int highest = highestOrder(data);
    double[] deviations =
        DoubleArrays.of(data.outputCount(), o -> Spread.ofOutput(data, o).deviation());
    return IntStream.rangeClosed(Math.min(1, highest), highest)
        .mapToObj(order -> new Arx(data, order))
        .map(model -> new Candidate(model, model.pricedError(data, highest, deviations)))
        .min(Comparator.comparingDouble(Candidate::error))
        .orElseThrow()
        .model();
  }

  /**
   * The effect on an output of a signal, counted over the outputs and then the inputs.
   *
   * @param lag 0 for the signal's newest sample
   */
  public double coefficient(int output, int signal, int lag) {
    int p = constants.length;
    if (lag >= order) {
      return 0;
    }
    return slopes[output][
        signal < p ? lag * p + signal : order * p + lag * inputCount() + signal - p];
  }

  public double constant(int output) {
    return constants[output];
  }

  public int order() {
    return order;
  }

  /** The RMS error of each output, one step ahead. */
  public double[] innovations() {
    return innovations.clone();
  }

  /**
   * The outputs that follow the future inputs, in free run. Arrays are indexed by sample and then
   * by channel. A past shorter than the order is taken to have been at rest before.
   */
  public double[][] predict(
      double[][] pastInputs, double[][] pastOutputs, double[][] futureInputs) {
    int p = constants.length;
    double[] v = new double[slopes[0].length];
    for (int t = pastInputs.length - order; t < pastInputs.length; t++) {
      push(v, 0, order * p, pastOutputs[Math.max(0, t)]);
      push(v, order * p, v.length, pastInputs[Math.max(0, t)]);
    }
    double[][] predicted = new double[futureInputs.length][p];
    for (int t = 0; t < futureInputs.length; t++) {
      push(v, order * p, v.length, futureInputs[t]);
      for (int o = 0; o < p; o++) {
        predicted[t][o] = constants[o] + Vectors.dot(slopes[o], v);
      }
      push(v, 0, order * p, predicted[t]);
    }
    return predicted;
  }

  /** By sample and output: what a unit step of one input adds. */
  public double[][] stepResponse(int input, int samples) {
    int p = constants.length;
    int m = inputCount();
    double[][] rest = new double[samples][m];
    double[] unit = new double[m];
    unit[input] = 1;
    double[][] stepped = new double[samples][];
    Arrays.fill(stepped, unit);
    double[][] response = predict(new double[1][m], new double[1][p], stepped);
    double[][] without = predict(new double[1][m], new double[1][p], rest);
    for (int t = 0; t < samples; t++) {
      Vectors.addScaled(-1, without[t], response[t]);
    }
    return response;
  }

  /** Each output's RMS error in free run over the data, from sample {@code first} of each part. */
  double[] freeRunErrors(Dataset data, int first) {
    double[] squares = new double[constants.length];
    int count = 0;
    int stride = JUDGED_RUN * (1 + data.samples() / JUDGED_SAMPLES);
    int past = Math.max(1, first);
    for (Experiment part : data.experiments()) {
      for (int from = past; from < part.length(); from += stride) {
        Experiment before = part.slice(from - past, from);
        Experiment run = part.slice(from, Math.min(part.length(), from + JUDGED_RUN));
        double[][] predicted = predict(before.inputs(), before.outputs(), run.inputs());
        for (int t = 0; t < run.length(); t++, count++) {
          for (int o = 0; o < squares.length; o++) {
            squares[o] += Math.pow(predicted[t][o] - run.output(t, o), 2);
          }
        }
      }
    }
    int all = count;
    return Arrays.stream(squares).map(sum -> Math.sqrt(sum / all)).toArray();
  }

  /** What the past leaves unexplained of each output of a sample. */
  double[] innovation(Experiment part, int t) {
    double[] v = regressor(part, t, order);
    double[] errors = outputs(part, t);
    Arrays.setAll(errors, o -> errors[o] - constants[o] - Vectors.dot(slopes[o], v));
    return errors;
  }

  /** The outputs before sample t, and the inputs up to it, each from the newest to the oldest. */
  static double[] regressor(Experiment part, int t, int order) {
    int p = part.outputCount();
    int m = part.inputCount();
    double[] v = new double[order * p + Math.max(1, order) * m];
    for (int i = 0; i < v.length; i++) {
      int j = i - order * p;
      v[i] = j < 0 ? part.output(t - 1 - i / p, i % p) : part.input(t - j / m, j % m);
    }
    return v;
  }

  static double[] outputs(Experiment part, int t) {
    return IntStream.range(0, part.outputCount()).mapToDouble(o -> part.output(t, o)).toArray();
  }

  /** The highest that the data supports; 0 if its experiments are too short for any. */
  public static int highestOrder(Dataset data) {
    int signals = data.inputCount() + data.outputCount();
    int order = Math.max(1, Math.min(HIGHEST_ORDER, MOST_COEFFICIENTS / signals));
    while (order > 0 && Regression.rows(data, order) < ROWS_PER_COEFFICIENT * order * signals) {
      order--;
    }
    return order;
  }

  private int inputCount() {
    return (slopes[0].length - order * constants.length) / Math.max(1, order);
  }

  private double pricedError(Dataset data, int first, double[] deviations) {
    double[] errors = freeRunErrors(data, first);
    Arrays.setAll(errors, o -> deviations[o] > 0 ? errors[o] / deviations[o] : 0);
    double error = Regression.rms(errors) * (1 + PRICE_OF_A_LAG * order);
    // Rounding error is no reason for a higher order.
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : Math.max(error, 1e-9);
  }

  private static void push(double[] v, int from, int to, double[] newest) {
    if (to > from) {
      Vectors.pushFront(v, from, to, newest, 0, newest.length);
    }
  }
}
