package org.rokdeepc.control.problem;

import org.rokdeepc.control.Weights;
import org.rokdeepc.linalg.Vectors;

/**
 * What all solves of one controller share: the cost, the limits, and the sizes that count as small.
 */
public final class Problem {
  /** The paper's excitation, for which tolerances are absolute. */
  private static final double ORDINARY_SPREAD = 0.1;

  public final Task task;
  public final InputLimits inputLimits;
  public final OutputLimits outputLimits;

  /** The diagonal of Q. */
  public final double[] Q;

  /** ℓ(u) = uᵀRu, but for the terms in the last applied input. */
  public final double[][] R;

  /** The standard deviations of the scaled training signals. */
  public final double inputSpread;

  public final double outputSpread;

  /** The error allowed in the plan, tightened for inputs that are small numbers. */
  public final double tolerance;

  private final double[] firstMoveWeights;

  public Problem(Task task, double inputSpread, double outputSpread) {
    this.task = task;
    inputLimits = new InputLimits(task);
    outputLimits = new OutputLimits(task);
    this.inputSpread = inputSpread;
    this.outputSpread = outputSpread;
    tolerance = task.solver().tolerance() * Math.min(1, inputSpread / ORDINARY_SPREAD);
    Weights weights = task.weights();
    int m = task.inputs().size();
    Q = new double[task.predictionSize()];
    for (int i = 0; i < Q.length; i++) {
      Q[i] = weights.output(i % task.outputs().size());
    }
    firstMoveWeights = new double[m];
    R = new double[task.planSize()][task.planSize()];
    for (int i = 0; i < R.length; i++) {
      double rate = weights.inputRate(i % m);
      R[i][i] += weights.input(i % m);
      if (i >= m) {
        R[i][i] += rate;
        R[i - m][i - m] += rate;
        R[i][i - m] -= rate;
        R[i - m][i] -= rate;
      } else if (weights.firstMove()) {
        R[i][i] += rate;
        firstMoveWeights[i] = rate;
      }
    }
  }

  /** ℓ(u). */
  public double inputCost(double[] u, Query query) {
    double cost = 0;
    for (int i = 0; i < u.length; i++) {
      cost += u[i] * Vectors.dot(R[i], u);
    }
    for (int c = 0; c < firstMoveWeights.length; c++) {
      cost += firstMoveWeights[c] * query.lastInput[c] * (query.lastInput[c] - 2 * u[c]);
    }
    return cost;
  }

  /** ∂ℓ/∂u_i. */
  public double inputCostSlope(int i, double[] u, Query query) {
    double anchor = i < firstMoveWeights.length ? firstMoveWeights[i] * query.lastInput[i] : 0;
    return 2 * (Vectors.dot(R[i], u) - anchor);
  }

  /** ‖y − r‖²_Q. */
  public double trackingCost(double[] y, Query query) {
    double cost = 0;
    for (int i = 0; i < y.length; i++) {
      double error = y[i] - query.reference[i];
      cost += Q[i] * error * error;
    }
    return cost;
  }

  /** A problem on the same data, with work space of its own. */
  public Problem forTask(Task other) {
    return new Problem(other, inputSpread, outputSpread);
  }
}
