package org.rokdeepc.control.rokdeepc;

import org.rokdeepc.control.Guarantee;
import org.rokdeepc.kernel.Kernel;

/** RoKDeePC (20). */
public record RobustForm(Kernel kernel, double gamma, double lambdaK, double rho1, double rho2)
    implements Form {
  @Override
  public String label() {
    return "robust RoKDeePC, " + kernel.label() + " kernel";
  }

  @Override
  public boolean isSquared() {
    return false;
  }

  @Override
  public double weightOfG(double norm) {
    return 0.5 * (lambdaK * rho1 / Math.hypot(norm, 1) + rho2 / norm);
  }

  @Override
  public double cost(CostTerms terms) {
    double worstResidual = terms.residual() + rho1 * Math.hypot(terms.normOfG(), 1);
    return terms.input() + terms.tracking() + lambdaK * worstResidual + rho2 * terms.normOfG();
  }

  @Override
  public Guarantee bound(CostTerms terms, double lambdaKNeeded) {
    return new Guarantee(cost(terms), lambdaK, rho1, rho2, lambdaKNeeded);
  }
}
