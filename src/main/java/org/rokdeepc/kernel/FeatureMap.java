package org.rokdeepc.kernel;

/**
 * The vector k(u_ini, y_ini, u) in which a predictor is linear, as a function of the plan u. Arrays
 * returned are overwritten by the next call, so that a solve allocates nothing.
 */
public interface FeatureMap {
  int size();

  /** Fixes col(u_ini, y_ini), and does the work that does not depend on the plan. */
  void setPast(double[] past);

  double[] evaluate(double[] plan);

  /** Row a is ∂k/∂u_a at the plan last evaluated. */
  double[][] jacobian();

  /** Adds Σ_j coefficients_j·∇²k_j at the plan last evaluated. */
  void addCurvature(double[] coefficients, double[][] hessian);

  /** Whether k is affine in the plan, which makes the control problem a QP. */
  boolean isAffine();
}
