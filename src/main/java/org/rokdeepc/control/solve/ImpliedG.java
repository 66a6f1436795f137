package org.rokdeepc.control.solve;

import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * The norms of the g that the quadratic form (35) has eliminated, without forming it.
 *
 * <p>With z = W·k and the multiplier ν of the outputs, V·g − k = (Bᵀν − z)/λk, and λg‖g‖² + λk‖V·g
 * − k‖² = kᵀWk + ‖e‖².
 */
public final class ImpliedG {
  private static final double LEAST_SHARE = 1e-6;

  private final double lambdaK;
  private final double lambdaG;
  private final double[][] B;
  private final double[][] gramOfB;
  private final double[] bz;
  private double zz;

  public ImpliedG(double lambdaK, double lambdaG, double[][] B) {
    this.lambdaK = lambdaK;
    this.lambdaG = lambdaG;
    this.B = B;
    gramOfB = new double[B.length][B.length];
    Matrices.timesTransposed(B, B, gramOfB);
    bz = new double[B.length];
  }

  double lambdaG() {
    return lambdaG;
  }

  /** Call after each matrix–vector product with W. */
  void update(double[] z) {
    Matrices.apply(B, z, bz);
    zz = Vectors.dot(z, z);
  }

  /** ‖V·g − k‖. */
  public double residual(double[] nu) {
    double sum = zz - 2 * Vectors.dot(nu, bz);
    for (int i = 0; i < nu.length; i++) {
      sum += nu[i] * Vectors.dot(gramOfB[i], nu);
    }
    return Math.sqrt(Math.max(0, sum)) / lambdaK;
  }

  /** λg‖g‖² − kᵀWk: what the slack adds. */
  public double surplus(double[] nu, double squaredSlack) {
    double residual = residual(nu);
    return squaredSlack - lambdaK * residual * residual;
  }

  /** ‖g‖. Between products the two terms may disagree, so it is kept above 0. */
  public double norm(double penalty, double surplus) {
    return Math.sqrt(
        Math.max(LEAST_SHARE * penalty + Double.MIN_NORMAL, penalty + surplus) / lambdaG);
  }
}
