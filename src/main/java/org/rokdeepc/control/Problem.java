package org.rokdeepc.control;

import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.linalg.Vectors;

/**
 * What all solves of one controller share: the cost, the limits, and the sizes that count as small.
 */
final class Problem {
  /** The paper's excitation, for which tolerances are absolute. */
  private static final double ORDINARY_SPREAD = 0.1;

  final ControllerSettings settings;
  final InputLimits inputLimits;
  final OutputLimits outputLimits;

  /** The diagonal of Q. */
  final double[] Q;

  /** ℓ(u) = uᵀRu, but for the terms in the last applied input. */
  final double[][] R;

  /** The standard deviations of the scaled training signals. */
  final double inputSpread;

  final double outputSpread;

  /** The error allowed in the plan, tightened for inputs that are small numbers. */
  final double tolerance;

  private final double[] firstMoveWeights;

  record Spreads(double inputs, double outputs) {
    static Spreads of(DataMatrices data) {
      return new Spreads(
          TrainingData.spread(data.X(), data.pastSize()), TrainingData.spread(data.Y(), 0));
    }
  }

  Problem(ControllerSettings settings, Spreads spreads) {
    this.settings = settings;
    inputLimits = new InputLimits(settings);
    outputLimits = new OutputLimits(settings);
    inputSpread = spreads.inputs();
    outputSpread = spreads.outputs();
    tolerance = settings.solver().tolerance() * Math.min(1, inputSpread / ORDINARY_SPREAD);
    Weights weights = settings.weights();
    int m = settings.inputs().size();
    Q = new double[settings.predictionSize()];
    for (int i = 0; i < Q.length; i++) {
      Q[i] = weights.output(i % settings.outputs().size());
    }
    firstMoveWeights = new double[m];
    R = new double[settings.planSize()][settings.planSize()];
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
  double inputCost(double[] u, Query query) {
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
  double inputCostSlope(int i, double[] u, Query query) {
    double pull = i < firstMoveWeights.length ? firstMoveWeights[i] * query.lastInput[i] : 0;
    return 2 * (Vectors.dot(R[i], u) - pull);
  }

  /** ‖y − r‖²_Q. */
  double trackingCost(double[] y, Query query) {
    double cost = 0;
    for (int i = 0; i < y.length; i++) {
      double error = y[i] - query.reference[i];
      cost += Q[i] * error * error;
    }
    return cost;
  }
}
