package org.rokdeepc.control.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.rokdeepc.control.OffsetFree;
import org.rokdeepc.control.model.Windows;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.support.Numbers;

/**
 * The gains of one output's observer: L, κ and η.
 *
 * @param range how far the scaled output moves in ordinary use
 * @param response the share of a change of the reference that the prediction follows; s moves and
 *     may grow in inverse proportion
 */
public record ObserverGains(
    double filter, double disturbance, double integral, double range, double response) {
  /** In ranges of the output: the largest shortfall that counts in full, and the largest s. */
  private static final double STEADY_SHORTFALL = 0.1;

  private static final double LARGEST_SHIFT = 5;

  private static final double DRIFT_PER_SAMPLE = 0.006;
  private static final double MODEL_ERROR_PER_SAMPLE = 0.02;

  /** Faster than these, the observer would answer the plant's own transients. */
  private static final double LARGEST_DISTURBANCE_GAIN = 0.2;

  private static final double LARGEST_FILTER_GAIN = 0.7;
  private static final double INTEGRAL_GAIN = 0.02;
  private static final double WEAKEST_RESPONSE = 0.02;

  private static final int MOST_COLUMNS = 5000;

  /** The share of the shortfall by which s moves in a sample. */
  public double shiftRate() {
    return integral / response;
  }

  /** The most by which the size of s may grow in a sample. */
  public double shiftGrowth() {
    return shiftRate() * STEADY_SHORTFALL * range / response;
  }

  public double largestShift() {
    return LARGEST_SHIFT * range / response;
  }

  /**
   * Chooses them from the data, for each output.
   *
   * <p>L and κ are steady-state Kalman gains. The measurement noise is the predictor's one-step
   * error; the disturbance drifts, and the model errs, by fixed shares of the output's range per
   * sample. So noisy data gives a slow observer, and a plant with a long memory a firmer
   * correction.
   *
   * @param given the gains that the user has fixed
   * @param errorVariances of the one-step prediction of each output
   * @param responses the share of a reference step that each output follows without the observer
   */
  public static List<ObserverGains> of(
      Task task,
      OffsetFree given,
      DataMatrices data,
      IntToDoubleFunction errorVariances,
      IntToDoubleFunction responses) {
    DataMatrices sample = data.sample(MOST_COLUMNS);
    double[][] linear = Factorizations.regress(sample.Y(), sample.X());
    double[][] past = Arrays.copyOf(sample.X(), sample.pastSize());
    double[] freeResponse = new double[sample.columns()];
    List<ObserverGains> gains = new ArrayList<>();
    for (int c = 0; c < task.outputs().size(); c++) {
      double[] lastStep = linear[linear.length - task.outputs().size() + c];
      double deviation = Windows.deviation(sample.Y()[c]);
      // White noise hardly moves a slow plant, so a held input is the other measure of its range.
      double range = Math.max(deviation, heldResponse(lastStep, sample, task.inputs().size()));
      double clarity = range / Math.sqrt(errorVariances.applyAsDouble(c) + Double.MIN_NORMAL);
      Matrices.applyTransposed(past, lastStep, freeResponse);
      double memory = Math.pow(Windows.deviation(freeResponse) / deviation, 1.0 / task.horizon());
      double filter = kalmanGain(Math.min(1, memory), MODEL_ERROR_PER_SAMPLE * clarity);
      double disturbance = kalmanGain(1, DRIFT_PER_SAMPLE * clarity);
      gains.add(
          new ObserverGains(
              given.filterGain().orElse(Math.min(LARGEST_FILTER_GAIN, filter)),
              given.disturbanceGain().orElse(Math.min(LARGEST_DISTURBANCE_GAIN, disturbance)),
              given.integralGain().orElse(INTEGRAL_GAIN),
              range,
              Numbers.clamp(responses.applyAsDouble(c), WEAKEST_RESPONSE, 1)));
    }
    return List.copyOf(gains);
  }

  /** For x⁺ = a·x + w and y = x + v, where w's deviation is {@code ratio} times v's. */
  public static double kalmanGain(double a, double ratio) {
    // The Riccati equation P = a²·P/(P + 1) + q, in units of v's variance
    double q = Math.min(ratio * ratio, 1e12);
    double half = (q + a * a - 1) / 2;
    double P = half + Math.sqrt(half * half + q);
    return P / (P + 1);
  }

  /** The largest output at the horizon's end for one input held at its deviation. */
  private static double heldResponse(double[] lastStep, DataMatrices data, int inputs) {
    double largest = 0;
    for (int first = data.pastSize(); first < data.pastSize() + inputs; first++) {
      double gain = 0;
      for (int i = first; i < lastStep.length; i += inputs) {
        gain += lastStep[i];
      }
      largest = Math.max(largest, Math.abs(gain) * Windows.deviation(data.X()[first]));
    }
    return largest;
  }
}
