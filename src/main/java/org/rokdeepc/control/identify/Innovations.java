package org.rokdeepc.control.identify;

import java.util.Arrays;
import org.rokdeepc.linalg.Vectors;

/** Runs a fit's filter over the data. */
public final class Innovations {
  /** An innovation of so many times its scale means that the filter has lost the plant. */
  private static final double LOST = 12;

  /** Is told of each prediction, before the filter moves on. */
  public interface Observer {
    /** The regressor's outputs were set from measurements, so they depend on no parameter. */
    default void restarted() {}

    void predicted(int row, double[] v, OneStep step, double[] innovation);
  }

  private Innovations() {}

  /** Returns the regressor after the last sample. */
  public static double[] run(Fit fit, Samples data, Observer observer) {
    Lags lags = fit.lags();
    OneStep step = new OneStep(fit.model());
    double[] v = new double[lags.size()];
    double[] e = new double[lags.outputs()];

    int begin = 0;
    for (int t = 0; t < data.count(); t++) {
      if (data.begins[t]) {
        begin = t;
        Arrays.fill(step.load, 0);
        lags.rest(v, data.outputs[t], data.exogenous[t]);
        observer.restarted();
        continue;
      }
      lags.pushExogenous(v, data.exogenous[t]);
      double[] next = step.predict(v);

      boolean lost = false;
      for (int o = 0; o < e.length; o++) {
        next[o] += step.load[o];
        e[o] = data.outputs[t][o] - next[o];
        lost |= !(Math.abs(e[o]) < LOST * fit.errors()[o]);
      }
      observer.predicted(t, v, step, e);
      if (lost) {
        for (int i = 0; i < lags.firstInput(); i++) {
          v[i] = data.outputs[Math.max(begin, t - i / e.length)][i % e.length];
        }
        observer.restarted();
      } else {
        lags.pushOutputs(v, next, 0);
        correct(fit, e, v);
      }
      for (int o = 0; o < e.length && fit.hasLoad(); o++) {
        double move = lost ? e[o] : Vectors.dot(fit.gain()[lags.firstInput() + o], e);
        step.load[o] = fit.gain()[lags.firstInput() + e.length][o] * step.load[o] + move;
      }
    }
    return v;
  }

  /** The data with the filter's predictions in place of the measurements. */
  static Samples denoised(Fit fit, Samples data) {
    double[][] outputs = data.outputs.clone();
    run(fit, data, (row, v, step, e) -> outputs[row] = step.next.clone());
    return new Samples(outputs, data.exogenous, data.begins);
  }

  /** The regressors that the filter saw. */
  public static double[][] regressors(Fit fit, Samples data) {
    double[][] seen = new double[data.count()][];
    run(fit, data, (row, v, step, e) -> seen[row] = v.clone());
    return Arrays.stream(seen).filter(v -> v != null).toArray(double[][]::new);
  }

  private static void correct(Fit fit, double[] e, double[] v) {
    double[][] gain = fit.gain();
    for (int i = 0; i < fit.lags().firstInput(); i++) {
      for (int o = 0; o < e.length; o++) {
        v[i] += gain[i][o] * e[o];
      }
    }
  }
}
