package org.rokdeepc.control;

import org.rokdeepc.linalg.Vectors;

/**
 * A method's cost near the plan u, to second order in the step δ:
 *
 * <pre>ℓ(u + δ) + trackingWeight·‖y − r‖²_Q + ‖e‖² + gradientᵀδ + ½·δᵀ(hessian + curvature)δ,
 * y = b + G·δ + L·e.</pre>
 */
final class LocalModel {
  final double[] u;
  final double[] e;
  final double[] b;
  final double[][] G;
  final double[][] L;
  final double[] gradient;

  /** Positive semidefinite. */
  final double[][] hessian;

  /** Second-order terms of either sign, which are dropped where they make the model nonconvex. */
  final double[][] curvature;

  /** ‖g‖ and its gradient, for tightened output limits. */
  double normOfG;

  final double[] normGradient;

  double trackingWeight = 1;

  LocalModel(int planSize, double[][] L) {
    this.L = L;
    u = new double[planSize];
    e = new double[L[0].length];
    b = new double[L.length];
    G = new double[L.length][planSize];
    gradient = new double[planSize];
    hessian = new double[planSize][planSize];
    curvature = new double[planSize][planSize];
    normGradient = new double[planSize];
  }

  /** y ← b + L·e. */
  void outputs(double[] y) {
    for (int i = 0; i < b.length; i++) {
      y[i] = b[i] + Vectors.dot(e, L[i]);
    }
  }
}
