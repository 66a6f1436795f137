package org.rokdeepc.control;

import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * The norms of the g that the quadratic form (35) has eliminated, without forming it.
 *
 * <p>With z = W·k and the pull ν of the outputs, V·g − k = (Bᵀν − z)/λk, and λg‖g‖² + λk‖V·g − k‖²
 * = kᵀWk + ‖e‖².
 */
final class ImpliedG {
  private static final double LEAST_SHARE = 1e-6;

  private final Method.RoKDeePC method;
  private final double[][] B;
  private final double[][] gramOfB;
  private final double[] bz;
  private double zz;

  ImpliedG(Method.RoKDeePC method, double[][] B) {
    this.method = method;
    this.B = B;
    gramOfB = new double[B.length][B.length];
    Matrices.timesTransposed(B, B, gramOfB);
    bz = new double[B.length];
  }

  double lambdaG() {
    return method.lambdaG();
  }

  /** Call after each pass over W. */
  void update(double[] z) {
    Matrices.apply(B, z, bz);
    zz = Vectors.dot(z, z);
  }

  /** ‖V·g − k‖. */
  double residual(double[] pull) {
    double sum = zz - 2 * Vectors.dot(pull, bz);
    for (int i = 0; i < pull.length; i++) {
      sum += pull[i] * Vectors.dot(gramOfB[i], pull);
    }
    return Math.sqrt(Math.max(0, sum)) / method.lambdaK();
  }

  /** λg‖g‖² − kᵀWk: what the slack adds. */
  double surplus(double[] pull, double squaredSlack) {
    double residual = residual(pull);
    return squaredSlack - method.lambdaK() * residual * residual;
  }

  /** ‖g‖. Between passes the two terms may disagree, so it is kept above 0. */
  double norm(double penalty, double surplus) {
    return Math.sqrt(
        Math.max(LEAST_SHARE * penalty + Double.MIN_NORMAL, penalty + surplus) / method.lambdaG());
  }
}
