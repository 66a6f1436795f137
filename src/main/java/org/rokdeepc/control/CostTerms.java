package org.rokdeepc.control;

/**
 * The parts from which both forms of RoKDeePC make their cost.
 *
 * @param input ℓ(u)
 * @param tracking ‖Y·g − r‖_Q
 * @param residual ‖V·g − k‖
 * @param normOfG ‖g‖
 */
record CostTerms(double input, double tracking, double residual, double normOfG) {
  /** (29). */
  double quadraticCost(Method.RoKDeePC form) {
    return input
        + tracking * tracking
        + form.lambdaK() * residual * residual
        + form.lambdaG() * normOfG * normOfG;
  }

  /** (20). */
  double robustCost(double lambdaK, double rho1, double rho2) {
    return input + tracking + lambdaK * (residual + rho1 * Math.hypot(normOfG, 1)) + rho2 * normOfG;
  }

  Guarantee guarantee(Method.Kernelized form, double lambdaKNeeded) {
    if (form instanceof Method.RobustRoKDeePC robust) {
      return guarantee(robust.lambdaK(), robust.rho1(), robust.rho2(), lambdaKNeeded);
    }
    Method.RoKDeePC quadratic = (Method.RoKDeePC) form;
    double divisor = tracking > 0 ? tracking : 1;
    // (32)
    double lambdaK = quadratic.lambdaK() * residual / divisor;
    // (33): λk·ρ₁·‖g‖/√(‖g‖² + 1) + ρ₂ = λg·‖g‖/‖Y·g − r‖_Q
    double total = quadratic.lambdaG() * normOfG / divisor;
    double rho2 = Math.min(quadratic.rho2(), total);
    double perRho1 = lambdaK * normOfG / Math.hypot(normOfG, 1);
    return guarantee(lambdaK, perRho1 > 0 ? (total - rho2) / perRho1 : 0, rho2, lambdaKNeeded);
  }

  private Guarantee guarantee(double lambdaK, double rho1, double rho2, double lambdaKNeeded) {
    return new Guarantee(robustCost(lambdaK, rho1, rho2), lambdaK, rho1, rho2, lambdaKNeeded);
  }
}
