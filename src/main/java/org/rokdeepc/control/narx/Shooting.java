package org.rokdeepc.control.narx;

import java.util.Arrays;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.linalg.Vectors;

/**
 * Rolls a plan out through the model. Feedback holds the outputs near those that the plan expects,
 * without which an unstable plant would magnify every small error over the horizon.
 */
final class Shooting {
  /** From beyond the data, a plan may go this much further for free, or it could never arrive. */
  static final double LEEWAY = 1.15;

  private final Lags lags;
  private final AdaptedStep step;
  private final Leverage.Gauge gauge;
  private final PlanLimits limits;
  private final int horizon;

  /** The distance from the data is taken at every so many samples. */
  final int stride;

  private final double[] v;

  /** z less its expected value. */
  private final double[] deviation;

  private final double[] change;
  private final double[] gradient;
  private double edge;

  Shooting(AdaptedStep step, Leverage leverage, PlanLimits limits, int horizon, int stride) {
    this.stride = stride;
    this.limits = limits;
    this.horizon = horizon;
    this.step = step;
    lags = step.lags;
    gradient = new double[step.inner.model.lags().firstDisturbance()];
    gauge = leverage.new Gauge();
    v = new double[lags.size()];
    deviation = new double[lags.firstDisturbance()];
    change = new double[Math.max(lags.inputs(), lags.outputs())];
  }

  /** Takes up a new query. */
  void pose(Query query) {
    step.adapt(query.state, v.length + lags.outputs());
    predictHeld(query);
    edge = Math.max(1, LEEWAY * gauge.distance(step.felt, step.inner));
  }

  /** A rollout that stays where the plant is, with the derivatives there, whether or not it can. */
  void standStill(Query query, PlanRollout rollout) {
    predictHeld(query);
    int p = lags.outputs();
    for (int k = 0; k < horizon; k++) {
      System.arraycopy(v, 0, rollout.values, horizon * lags.inputs() + k * p, p);
      step.jacobian(rollout.jacobians[k]);
      rollout.beyond[k] = 0;
    }
  }

  /**
   * Replaces a rollout's expected values by those of the model under feedback.
   *
   * @param gains of the feedback; sample k takes those of sample k + {@code age}
   * @param expected the past outputs that the plan was made for
   * @param keepsDerivatives whether the rollout's stay as they are
   */
  void roll(
      Query query,
      double[][][] gains,
      int age,
      double[] expected,
      boolean keepsDerivatives,
      PlanRollout rollout) {
    int m = lags.inputs();
    int p = lags.outputs();
    double[] values = rollout.values;
    System.arraycopy(query.state, 0, v, 0, v.length);

    Arrays.fill(deviation, 0);
    for (int i = 0; i < lags.firstInput(); i++) {
      deviation[i] = v[i] - expected[i];
    }
    rollout.distance = 0;
    for (int k = 0; k < horizon; k++) {
      System.arraycopy(values, k * m, change, 0, m);
      // The gains are 0 at the place of u itself, so any value may stand there.
      lags.pushInputs(deviation, change, 0);
      for (int c = 0; c < m; c++) {
        values[k * m + c] += Vectors.dot(gains[Math.min(k + age, horizon - 1)][c], deviation);
      }
      limits.admit(values, k);
      for (int c = 0; c < m; c++) {
        deviation[lags.firstInput() + c] = values[k * m + c] - change[c];
      }
      lags.pushInputs(v, values, k * m);
      lags.pushDisturbances(v, query.forecast, k * lags.disturbances());
      double[] next = step.predict(v);
      if (!keepsDerivatives) {
        record(k, rollout);
      }
      int first = horizon * m + k * p;
      for (int o = 0; o < p; o++) {
        double y = next[o] + query.state[v.length + o] + query.loads[k * p + o];
        change[o] = y - values[first + o];
        values[first + o] = y;
      }
      lags.pushOutputs(deviation, change, 0);
      lags.pushOutputs(v, values, first);
    }
  }

  /** The sum of the squares by which a rollout, moved by a step, lies beyond the data. */
  double beyond(PlanRollout rollout, double[] move) {
    Arrays.fill(deviation, 0);
    double sum = 0;
    for (int k = 0; k < horizon; k++) {
      lags.pushInputs(deviation, move, k * lags.inputs());
      if (rollout.beyond[k] > 0) {
        double moved = rollout.beyond[k] + Vectors.dot(rollout.beyondGradients[k], deviation);
        sum += moved * moved;
      }
      lags.pushOutputs(deviation, move, horizon * lags.inputs() + k * lags.outputs());
    }
    return sum;
  }

  private void record(int k, PlanRollout rollout) {
    step.jacobian(rollout.jacobians[k]);
    double distance = k % stride == 0 ? gauge.distance(step.felt, step.inner) : 0;
    rollout.distance = Math.max(rollout.distance, distance);
    rollout.beyond[k] = Math.max(0, distance - edge);
    if (distance > edge) {
      gauge.gradient(distance, step.inner, gradient);
      step.pullBack(gradient, rollout.beyondGradients[k]);
    }
  }

  private void predictHeld(Query query) {
    System.arraycopy(query.state, 0, v, 0, v.length);
    lags.pushInputs(v, query.lastInput, 0);
    lags.pushDisturbances(v, query.forecast, 0);
    step.predict(v);
  }
}
