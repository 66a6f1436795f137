package org.rokdeepc.control.narx;

import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.linalg.Vectors;

/**
 * How far the true outputs will lie from their prediction, as the running loop shows it. Each
 * measurement revises the filter's prediction, and the error k samples ahead is the sum of the next
 * k revisions and of the filter's own error. So it needs no model of the loads, and follows theirs.
 */
final class Uncertainty {
  /** Past the inputs' lags, feedback needs so many samples to answer an error. */
  private static final int REACTION = 3;

  /** The weight of the newest sample. */
  private static final double RATE = 0.01;

  /** A sample counts as at most so many variances, so one upset does not raise them for long. */
  private static final double MOST_SURPRISE = 9;

  /** Of the noise's variance, which each revision is taken to have at first. */
  private static final double FIRST_SHARE = 0.25;

  /** The mean square of the revisions, by samples ahead and output. */
  private final double[][] variances;

  /**
   * That of the innovations. Less the noise, it shows the error of a filter that lags its loads.
   */
  private final double[] innovations;

  private final double[] noise;
  private final int window;
  private final double[] revision;
  private final double[] next;

  /** It does nothing for a task without a back-off. */
  Uncertainty(Task task, Lags lags, double[] noise, int stateSize) {
    this.noise = noise;
    window = lags.firstInput();
    variances = new double[reach(task, lags)][noise.length];
    revision = new double[stateSize];
    next = new double[noise.length];
    innovations = noise.clone();
    for (double[] variance : variances) {
      Vectors.addScaled(FIRST_SHARE, noise, variance);
    }
  }

  /** The samples over which it grows. Beyond them, later plans make up for the error. */
  static int reach(Task task, Lags lags) {
    return PlanLimits.backOff(task) > 0 && task.limitsOutputs()
        ? Math.min(task.horizon(), lags.inputLags() + REACTION)
        : 0;
  }

  /** In the order of the C runtime's UncertaintyConstants, after the back-off and the reach. */
  static double[] constants() {
    return new double[] {RATE, MOST_SURPRISE, FIRST_SHARE};
  }

  /** Before a measurement, with the estimate of the sample before. */
  void expect(FilterState estimate, Linearisation model) {
    Vectors.copy(estimate.x, revision);
    Vectors.pushFront(revision, 0, window, model.next, 0, next.length);
  }

  /** After it. */
  void revise(FilterState estimate, Linearisation model, double[] y) {
    for (int o = 0; o < y.length; o++) {
      if (Double.isFinite(y[o])) {
        innovations[o] = follow(innovations[o], Math.pow(y[o] - model.next[o], 2), o);
      }
    }
    for (int i = 0; i < revision.length; i++) {
      revision[i] = estimate.x[i] - revision[i];
    }
    for (int k = 0; k < variances.length; k++) {
      for (int o = 0; o < next.length; o++) {
        double square = revision[o] * revision[o] + (k == 0 ? estimate.P[o][o] : 0);
        variances[k][o] = follow(variances[k][o], square, o);
        next[o] = Vectors.dot(model.A[o], revision);
      }
      Vectors.pushFront(revision, 0, window, next, 0, next.length);
    }
  }

  /** Writes the standard deviations over the horizon. */
  void fill(double[] deviations) {
    for (int o = 0; o < next.length && variances.length > 0; o++) {
      double sum = 0;
      for (int k = 0, i = o; i < deviations.length; k++, i += next.length) {
        sum =
            Math.max(sum + (k < variances.length ? variances[k][o] : 0), innovations[o] - noise[o]);
        deviations[i] = Math.sqrt(sum);
      }
    }
  }

  private double follow(double mean, double square, int output) {
    double most = MOST_SURPRISE * (mean + noise[output]);
    return mean + RATE * ((square < most ? square : most) - mean);
  }
}
