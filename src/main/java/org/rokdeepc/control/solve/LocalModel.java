package org.rokdeepc.control.solve;

import org.rokdeepc.linalg.Vectors;

/**
 * A method's cost near the plan u, to second order in the step δ:
 *
 * <pre>ℓ(u + δ) + trackingWeight·‖y − r‖²_Q + ‖e‖² + gradientᵀδ + ½·δᵀ(hessian + curvature)δ,
 * y = b + G·δ + L·e.</pre>
 */
public final class LocalModel {
  public final double[] u;
  public final double[] e;
  public final double[] b;
  public final double[][] G;
  final double[][] L;
  public final double[] gradient;

  /** Positive semidefinite. */
  public final double[][] hessian;

  /** Second-order terms of either sign, which are dropped where they make the model nonconvex. */
  public final double[][] curvature;

  /** ‖g‖ and its gradient, for tightened output limits. */
  public double normOfG;

  final double[] normGradient;

  public double trackingWeight = 1;

  public LocalModel(int planSize, double[][] L) {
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
