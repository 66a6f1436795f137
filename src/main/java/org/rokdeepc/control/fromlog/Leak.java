package org.rokdeepc.control.fromlog;

import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.support.DoubleArrays;

/** Moves every pole and zero of a linear model towards 0, which keeps its fast response. */
final class Leak {
  private Leak() {}

  /** The model with z / radius in place of z, at rest where the data has its mean. */
  static Fit of(Fit fit, double radius, Samples data) {
    Lags lags = fit.lags();
    int p = lags.outputs();
    double[] means = DoubleArrays.of(data.deviations.length, s -> Spread.of(data.signal(s)).mean());
    double[][] linear = new double[p][lags.size()];
    for (int o = 0; o < p; o++) {
      linear[o][lags.constant()] = means[o];
      for (int i = 0; i < lags.constant(); i++) {
        int age = lags.lagOf(i) + (i < lags.firstInput() ? 1 : 0);
        linear[o][i] = fit.model().linear()[o][i] * Math.pow(radius, age);
        linear[o][lags.constant()] -= linear[o][i] * means[lags.signalOf(i)];
      }
    }
    NarxModel model = new NarxModel(lags, linear, new double[0][], new double[p][0]);
    return fit.with(model).rescored(data);
  }
}
