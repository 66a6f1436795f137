package org.rokdeepc.design;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Predictor;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.OneStep;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.problem.Scaling;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.InvalidInputException;

/**
 * A learned model about a working point: x⁺ = A·x + B·u and y = C·x, on deviations in the plant's
 * units. x is the past outputs and then the past inputs, each from the newest on. Measured
 * disturbances stay at their means.
 */
public record LinearModel(
    double[][] A, double[][] B, double[][] C, double[] inputs, double[] outputs) {
  /** Of a signal's standard deviation: the step of a central difference, and a negligible error. */
  private static final double SMALL = 1e-4;

  private static final int NEWTON_STEPS = 20;

  /**
   * What is not given follows from the steady state that is nearest to the data's mean.
   *
   * @param inputs empty, or one for each; likewise the outputs
   */
  public static LinearModel of(Design design, double[] inputs, double[] outputs) {
    Map.Entry<Lags, UnaryOperator<double[]>> oneStep = oneStep(design);
    Lags lags = oneStep.getKey();
    Samples data = Samples.of(design.data().orElseThrow());
    int p = lags.outputs();
    double[] point = DoubleArrays.of(data.deviations.length, s -> Spread.of(data.signal(s)).mean());
    double[] freedom = data.deviations.clone();
    Arrays.fill(freedom, p + lags.inputs(), freedom.length, 0);
    fix(design.settings().outputs(), outputs, 0, point, freedom);
    fix(design.settings().inputs(), inputs, p, point, freedom);
    UnaryOperator<double[]> drift =
        at -> {
          double[] next = oneStep.getValue().apply(resting(lags, at));
          return DoubleArrays.of(p, o -> (next[o] - at[o]) / data.deviations[o]);
        };
    if (inputs.length == 0 || outputs.length == 0) {
      settle(drift, point, freedom);
    }
    double[] sizes = DoubleArrays.of(lags.constant(), i -> data.deviations[lags.signalOf(i)]);
    double[][] slopes = slopes(oneStep.getValue(), resting(lags, point), sizes);
    for (int i = 0; i < slopes.length; i++) {
      Vectors.scale(1 / sizes[i], slopes[i]);
    }
    return realised(lags, slopes, point);
  }

  /** The next outputs as a function of a regressor. */
  private static Map.Entry<Lags, UnaryOperator<double[]>> oneStep(Design design) {
    if (design.model().isPresent()) {
      OneStep step = new OneStep(design.model().get().model());
      return Map.entry(step.model.lags(), v -> step.predict(v).clone());
    }
    Predictor predictor = design.predictor();
    Task task = design.settings().task();
    int window = task.pastWindow();
    int p = task.outputs().size();
    Lags lags = new Lags(p, task.inputs().size(), task.disturbances().size(), window, window + 1);
    return Map.entry(
        lags,
        v -> {
          double[][] causes = new double[window + 1][];
          double[][] past = new double[window][];
          Arrays.setAll(
              causes,
              t -> DoubleArrays.of(lags.exogenous(), j -> v[lags.entry(p + j, window - t)]));
          Arrays.setAll(past, t -> DoubleArrays.of(p, o -> v[lags.entry(o, window - 1 - t)]));
          double[][] now = {causes[window]};
          return predictor.predict(Arrays.copyOf(causes, window), past, now)[0];
        });
  }

  private static void fix(
      List<Channel> signals, double[] given, int first, double[] point, double[] freedom) {
    if (given.length > 0) {
      Scaling.requireOneEach(signals, given);
      System.arraycopy(given, 0, point, first, given.length);
      Arrays.fill(freedom, first, first + given.length, 0);
    }
  }

  private static double[] resting(Lags lags, double[] point) {
    double[] v = new double[lags.size()];
    lags.rest(v, point, Arrays.copyOfRange(point, lags.outputs(), point.length));
    return v;
  }

  /** Newton's method with the shortest steps, measured against each signal's freedom. */
  private static void settle(UnaryOperator<double[]> drift, double[] point, double[] freedom) {
    for (int step = 0; step < NEWTON_STEPS && Vectors.isFinite(point); step++) {
      double[][] error = {drift.apply(point)};
      double[] move = Factorizations.regress(error, slopes(drift, point, freedom))[0];
      Arrays.setAll(point, s -> point[s] - freedom[s] * move[s]);
    }
    if (!(Vectors.maxAbs(drift.apply(point)) < SMALL)) {
      throw new InvalidInputException(
          "the learned model has no steady state there. Give both the inputs and the outputs.");
    }
  }

  /** By each entry, times its size. */
  private static double[][] slopes(UnaryOperator<double[]> f, double[] at, double[] sizes) {
    double[][] rows = new double[sizes.length][];
    for (int i = 0; i < rows.length; i++) {
      double[] moved = at.clone();
      moved[i] = at[i] + SMALL * sizes[i];
      double[] above = f.apply(moved);
      moved[i] = at[i] - SMALL * sizes[i];
      double[] below = f.apply(moved);
      rows[i] = DoubleArrays.of(above.length, o -> (above[o] - below[o]) / (2 * SMALL));
    }
    return rows;
  }

  /** The regressor is x with u put in after the outputs. */
  private static LinearModel realised(Lags lags, double[][] slopes, double[] point) {
    int p = lags.outputs();
    int m = lags.inputs();
    int first = lags.firstInput();
    int n = lags.firstDisturbance() - m;
    double[][] A = new double[n][n];
    double[][] B = new double[n][m];
    double[][] C = new double[p][n];
    for (int i = 0; i < n; i++) {
      int row = i;
      if (i < p) {
        Arrays.setAll(A[i], j -> slopes[j < first ? j : j + m][row]);
        Arrays.setAll(B[i], j -> slopes[first + j][row]);
        C[i][i] = 1;
      } else if (i >= first && i < first + m) {
        B[i][i - first] = 1;
      } else {
        A[i][i - (i < first ? p : m)] = 1;
      }
    }
    return new LinearModel(A, B, C, Arrays.copyOfRange(point, p, p + m), Arrays.copyOf(point, p));
  }
}
