package org.rokdeepc.control;

/**
 * The bound (22) for one RoKDeePC solve: over the horizon, ℓ(u) + ‖y − r‖_Q ≤ {@code optimalCost} +
 * β_e, where β_e is the predictor's error on noiseless data. It needs radii that cover the actual
 * noise, and {@link #lambdaKSuffices()}.
 *
 * <p>For the quadratic form, λk and the radii are the equivalent ones of (32) and (33), with the
 * given ρ₂ kept as far as (33) allows.
 *
 * @param optimalCost c_opt, the cost (20) of the plan
 * @param lambdaKNeeded ‖Q^½ Y (K + γI)⁻¹‖, from the data at hand in place of noiseless data
 */
public record Guarantee(
    double optimalCost, double lambdaK, double rho1, double rho2, double lambdaKNeeded) {
  /** The theorem's condition on λk. */
  public boolean lambdaKSuffices() {
    return lambdaK >= lambdaKNeeded;
  }
}
