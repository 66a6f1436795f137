package org.rokdeepc.control.identify;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * The one-step predictor y⁺ = W·v + A·φ(v), with φ_j = exp(−(d_j·v)²/2): a linear part, and
 * Gaussian kernels that each measure distance along a direction of their own. Its arrays must not
 * be changed.
 *
 * @param linear W, by output
 * @param directions d_j, by kernel; the entry that meets the regressor's 1 places the centre
 * @param weights A, by output
 */
public record NarxModel(Lags lags, double[][] linear, double[][] directions, double[][] weights) {
  /** The model y⁺ = y. */
  public static NarxModel persistence(Lags lags) {
    double[][] linear = new double[lags.outputs()][lags.size()];
    for (int o = 0; o < linear.length; o++) {
      linear[o][o] = 1;
    }
    return new NarxModel(lags, linear, new double[0][], new double[lags.outputs()][0]);
  }

  public int kernels() {
    return directions.length;
  }

  /** One whose linear part and weights may be changed. */
  public NarxModel copy() {
    return new NarxModel(
        lags, map(linear, double[]::clone), directions, map(weights, double[]::clone));
  }

  /** In a few words. */
  public String label() {
    return "%d past output%s, %d past inputs, %s"
        .formatted(
            lags.outputLags(),
            lags.outputLags() == 1 ? "" : "s",
            lags.inputLags(),
            kernels() == 0 ? "linear" : kernels() + " kernels");
  }

  /**
   * The same model for the signals (value − offset) / scale.
   *
   * @param offsets of the outputs, the inputs and the disturbances, as are the scales
   */
  public NarxModel scaled(double[] offsets, double[] scales) {
    UnaryOperator<double[]> onScaled =
        row -> {
          double[] other = row.clone();
          for (int i = 0; i < lags.constant(); i++) {
            other[i] *= scales[lags.signalOf(i)];
            other[lags.constant()] += row[i] * offsets[lags.signalOf(i)];
          }
          return other;
        };
    double[][] otherLinear = map(linear, onScaled);
    double[][] otherWeights = map(weights, double[]::clone);
    for (int o = 0; o < linear.length; o++) {
      double scale = scales[o];
      otherLinear[o][lags.constant()] -= offsets[o];
      otherLinear[o] = Arrays.stream(otherLinear[o]).map(value -> value / scale).toArray();
      otherWeights[o] = Arrays.stream(weights[o]).map(value -> value / scale).toArray();
    }
    return new NarxModel(lags, otherLinear, map(directions, onScaled), otherWeights);
  }

  /** On another regressor. A lag that it lacks is stood in for by the oldest that it has. */
  NarxModel on(Lags other) {
    return on(other, new int[lags.outputs() + lags.exogenous()]);
  }

  /** Likewise, with each signal acting so many samples later. */
  NarxModel on(Lags other, int[] delays) {
    UnaryOperator<double[]> moved =
        row -> {
          double[] result = new double[other.size()];
          result[other.constant()] = row[lags.constant()];
          for (int i = 0; i < lags.constant(); i++) {
            int signal = lags.signalOf(i);
            int oldest = (signal < lags.outputs() ? other.outputLags() : other.inputLags()) - 1;
            result[other.entry(signal, Math.min(lags.lagOf(i) + delays[signal], oldest))] += row[i];
          }
          return result;
        };
    return new NarxModel(other, map(linear, moved), map(directions, moved), weights);
  }

  /** With further kernels, which have no weight yet. */
  NarxModel withKernels(double[][] added) {
    double[][] all = Arrays.copyOf(directions, kernels() + added.length);
    System.arraycopy(added, 0, all, kernels(), added.length);
    return new NarxModel(lags, linear, all, map(weights, row -> Arrays.copyOf(row, all.length)));
  }

  private static double[][] map(double[][] rows, UnaryOperator<double[]> change) {
    return Arrays.stream(rows).map(change).toArray(double[][]::new);
  }
}
