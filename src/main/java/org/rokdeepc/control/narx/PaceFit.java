package org.rokdeepc.control.narx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Innovations;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.identify.OneStep;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.narx.Mismatch.Paces;
import org.rokdeepc.linalg.Cholesky;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * Finds how a model's weights change when the plant's time runs faster: the model's own runs are
 * resampled, and fitted again. The runs are short and start on the data, so that an unstable model
 * stays near it too.
 */
final class PaceFit {
  /** The pace of the runs. */
  private static final double USUAL = 1.18;

  private static final int MOST_RUNS = 600;

  /** The samples in which a run forgets the noise of its start. */
  private static final int LEAD_IN = 4;

  /** The ridges act as noise of this size on the regressor, in deviations, and on the kernels. */
  private static final double REGRESSOR_NOISE = 0.002;

  private static final double KERNEL_NOISE = 0.01;

  /**
   * Of the weights on past outputs. A larger change comes from mimicking a shifted dead time, and a
   * fraction of it may make the model unstable.
   */
  private static final double LARGEST_CHANGE = 0.3;

  /** A run of the model: exogenous[t] is held from outputs[t] to outputs[t + 1]. */
  private record Run(double[][] exogenous, double[][] outputs) {}

  private final NarxModel model;
  private final Lags lags;
  private final Samples data;
  private final int memory;
  private final List<Run> runs = new ArrayList<>();

  private PaceFit(Fit fit, Samples data) {
    this.data = data;
    model = fit.model();
    lags = fit.lags();
    memory = Math.max(lags.outputLags(), lags.inputLags());
    int length = LEAD_IN + (int) Math.ceil(USUAL * (memory + 3)) + 1;
    int stride = 1 + data.count() / MOST_RUNS;
    Innovations.run(
        fit,
        data,
        (row, v, step, innovation) -> {
          if (row % stride == 0
              && IntStream.range(row, row + length)
                  .allMatch(t -> t < data.count() && !data.begins[t])) {
            addRun(v.clone(), row, length);
          }
        });
  }

  static Paces of(Fit fit, Samples data) {
    PaceFit runs = new PaceFit(fit, data);
    double[][] faster = runs.change(USUAL);
    double[][] slower = runs.change(1 / USUAL);
    double[][][] paces = new double[2][faster.length][faster[0].length];
    Matrices.addScaled(0.5, faster, paces[0]);
    Matrices.addScaled(-0.5, slower, paces[0]);
    Matrices.addScaled(0.5, faster, paces[1]);
    Matrices.addScaled(0.5, slower, paces[1]);
    double share = runs.restrain(paces[0]);
    runs.restrain(paces[1]);
    return new Paces(Math.pow(USUAL, share), paces);
  }

  /** Shrinks a change that is too large, and returns by what factor. */
  private double restrain(double[][] change) {
    double largest = 0;
    for (int o = 0; o < change.length; o++) {
      double squares = 0;
      for (int i = 0; i < lags.firstInput(); i++) {
        squares +=
            Math.pow(change[o][i] * data.deviations[lags.signalOf(i)] / data.deviations[o], 2);
      }
      largest = Math.max(largest, squares);
    }
    double factor = Math.min(1, LARGEST_CHANGE * LARGEST_CHANGE / largest);
    Arrays.stream(change).forEach(row -> Vectors.scale(factor, row));
    return factor;
  }

  private void addRun(double[] v, int row, int length) {
    OneStep step = new OneStep(model);
    double[][] outputs = new double[length][];
    for (int t = 0; t < length; t++) {
      if (t > 0) {
        lags.pushExogenous(v, data.exogenous[row + t]);
      }
      outputs[t] = step.predict(v).clone();
      lags.pushOutputs(v, outputs[t], 0);
    }
    if (Vectors.isFinite(v)) {
      runs.add(new Run(Arrays.copyOfRange(data.exogenous, row + 1, row + length), outputs));
    }
  }

  /** Ridge regression of the model's errors on its features, in runs at another pace. */
  private double[][] change(double pace) {
    OneStep step = new OneStep(model);
    double[] features = new double[lags.size() + model.kernels()];
    double[][] moments = new double[features.length][features.length];
    double[][] change = new double[lags.outputs()][features.length];
    int rows = 1;
    for (Run run : runs) {
      Run other = resampled(run, pace);
      double[] v = new double[lags.size()];
      v[lags.constant()] = 1;
      for (int t = 0; t < other.exogenous.length; t++) {
        lags.pushOutputs(v, other.outputs[t], 0);
        lags.pushExogenous(v, other.exogenous[t]);
        if (t + 1 >= memory) {
          step.predict(v);
          step.features(v, features);
          Matrices.addOuter(1, features, moments);
          for (int o = 0; o < change.length; o++) {
            Vectors.addScaled(other.outputs[t + 1][o] - step.next[o], features, change[o]);
          }
          rows++;
        }
      }
    }
    for (int i = 0; i < features.length; i++) {
      double noise =
          i < lags.constant() ? REGRESSOR_NOISE * data.deviations[lags.signalOf(i)] : KERNEL_NOISE;
      moments[i][i] += rows * noise * noise;
    }
    Cholesky factor = new Cholesky(features.length);
    if (!factor.factor(moments)) {
      return new double[change.length][features.length];
    }
    Arrays.stream(change).forEach(factor::solve);
    return change;
  }

  /** The outputs by a spline, and the inputs by their mean over each new sample. */
  private Run resampled(Run run, double pace) {
    int count = (int) ((run.exogenous.length - LEAD_IN) / pace);
    double[] times = IntStream.range(0, run.outputs.length).asDoubleStream().toArray();
    double[][] outputs = new double[count + 1][lags.outputs()];
    for (int o = 0; o < lags.outputs(); o++) {
      int output = o;
      UnivariateFunction spline =
          new SplineInterpolator()
              .interpolate(times, Arrays.stream(run.outputs).mapToDouble(y -> y[output]).toArray());
      for (int t = 0; t <= count; t++) {
        outputs[t][o] = spline.value(Math.min(LEAD_IN + t * pace, run.exogenous.length));
      }
    }
    double[][] exogenous = new double[count][lags.exogenous()];
    for (int t = 0; t < count; t++) {
      double from = LEAD_IN + t * pace;
      for (int old = (int) from; old < Math.min(from + pace, run.exogenous.length); old++) {
        double overlap = Math.min(old + 1, from + pace) - Math.max(old, from);
        Vectors.addScaled(overlap / pace, run.exogenous[old], exogenous[t]);
      }
    }
    return new Run(exogenous, outputs);
  }
}
