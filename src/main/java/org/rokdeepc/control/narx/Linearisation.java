package org.rokdeepc.control.narx;

import java.util.Arrays;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.linalg.Vectors;

/**
 * The model about one regressor, as a filter needs it: y⁺ = offset + A·x, on a {@link
 * FilterState}'s x.
 */
final class Linearisation {
  final double[] offset;
  final double[][] A;

  /** y⁺ at the point itself. */
  final double[] next;

  /** How fast the plant moves; 1 on average over the data. */
  double activity;

  Linearisation(int outputs, int size) {
    offset = new double[outputs];
    next = new double[outputs];
    A = new double[outputs][size];
  }

  /** About v and x, whose past outputs are the same. */
  void set(AdaptedStep step, double[] v, double[] x, double[] activityWeights) {
    Lags lags = step.lags;
    double[] predicted = step.predict(v);
    step.linearise(v, A);
    activity = 0;
    for (int o = 0; o < offset.length; o++) {
      next[o] = predicted[o] + x[lags.firstInput() + o];
      offset[o] = next[o] - Vectors.dot(A[o], x);
      double change = next[o] - v[o];
      activity += activityWeights[o] * change * change;
    }
    for (int signal = offset.length; signal < activityWeights.length; signal++) {
      double change = v[lags.entry(signal, 0)] - v[lags.entry(signal, 1)];
      activity += activityWeights[signal] * change * change;
    }
  }

  /** Takes x to be exact from an entry on, in the prediction of one output. */
  void fix(int output, double[] x, int first) {
    Arrays.fill(A[output], first, x.length, 0);
    offset[output] = next[output] - Vectors.dot(A[output], x);
  }
}
