package org.rokdeepc.ode;

import java.util.Arrays;
import java.util.Objects;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/** The matrix I − cJ of an implicit method, with a dense Jacobian J from forward differences. */
final class IterationMatrix {
  private static final double PERTURBATION = Math.sqrt(Math.ulp(1.0));

  /** Factors are kept while c stays within this share of the value that they were made for. */
  private static final double REUSE = 0.05;

  private static final int POWER_ITERATIONS = 16;

  private final Ode ode;
  private final int size;
  private final RealMatrix J;
  private @Nullable DecompositionSolver factors;
  private double factoredFor;
  private double fastestRate;

  IterationMatrix(Ode ode, int size) {
    this.ode = ode;
    this.size = size;
    J = new Array2DRowRealMatrix(size, size);
  }

  /** Takes J at the start of a step. A column that cannot be evaluated counts as zero. */
  void linearize(Step step) {
    double[] x = step.x0.clone();
    double[] base = new double[size];
    double[] moved = new double[size];
    boolean hasBase = ode.derivatives(step.t, x, base);
    for (int j = 0; j < size; j++) {
      x[j] += PERTURBATION * step.scale(j);
      boolean usable = hasBase && ode.derivatives(step.t, x, moved);
      for (int i = 0; i < size; i++) {
        J.setEntry(i, j, usable ? (moved[i] - base[i]) / (x[j] - step.x0[j]) : 0);
      }
      x[j] = step.x0[j];
    }
    factors = null;
    fastestRate = spectralRadius();
  }

  /** False if the matrix is singular. */
  boolean factor(double c) {
    if (factors == null || Math.abs(c - factoredFor) > REUSE * c) {
      RealMatrix M = MatrixUtils.createRealIdentityMatrix(size).subtract(J.scalarMultiply(c));
      factors = new LUDecomposition(M, Double.MIN_NORMAL).getSolver();
      factoredFor = c;
    }
    return factors.isNonSingular();
  }

  /** Replaces b by the solution of (I − cJ) x = b. */
  void solve(double[] b) {
    RealVector x = Objects.requireNonNull(factors).solve(new ArrayRealVector(b, false));
    Arrays.setAll(b, x::getEntry);
  }

  /** About the largest |λ| of J, in 1/s. */
  double fastestRate() {
    return fastestRate;
  }

  /** The mean growth of a vector under J, which a complex pair does not upset. */
  private double spectralRadius() {
    RealVector v = new ArrayRealVector(size);
    for (int i = 0; i < size; i++) {
      v.setEntry(i, Math.cos(i));
    }
    double logGrowth = 0;
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      v = J.operate(v);
      double length = v.getNorm();
      if (length == 0) {
        return 0;
      }
      logGrowth += Math.log(length);
      v.mapDivideToSelf(length);
    }
    return Math.exp(logGrowth / POWER_ITERATIONS);
  }
}
