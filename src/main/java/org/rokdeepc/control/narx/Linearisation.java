package org.rokdeepc.control.narx;

import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.OneStep;
import org.rokdeepc.linalg.Vectors;

/** The model about one regressor, as a filter needs it: y⁺ = offset + A·(past outputs). */
final class Linearisation {
  final double[] offset;
  final double[][] A;

  /** How fast the plant moves; 1 on average over the data. */
  double activity;

  Linearisation(Lags lags) {
    offset = new double[lags.outputs()];
    A = new double[lags.outputs()][lags.firstInput()];
  }

  /** About v, with d added to the prediction. */
  void set(OneStep step, double[] v, double[] d, double[] activityWeights) {
    Lags lags = step.model.lags();
    double[] next = step.predict(v);
    step.jacobian(A);
    activity = 0;
    for (int o = 0; o < offset.length; o++) {
      offset[o] = next[o] - Vectors.dot(A[o], v);
      double change = next[o] + d[o] - v[o];
      activity += activityWeights[o] * change * change;
    }
    for (int signal = offset.length; signal < activityWeights.length; signal++) {
      double change = v[lags.entry(signal, 0)] - v[lags.entry(signal, 1)];
      activity += activityWeights[signal] * change * change;
    }
  }
}
