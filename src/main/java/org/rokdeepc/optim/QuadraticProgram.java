package org.rokdeepc.optim;

import java.util.Arrays;
import org.rokdeepc.linalg.Cholesky;
import org.rokdeepc.linalg.Vectors;

/**
 * Minimises ½ xᵀHx + gᵀx subject to A·x ≤ b, for a positive definite H.
 *
 * <p>The dual active-set method of Goldfarb and Idnani (1983): it starts at the unconstrained
 * minimum and adds violated rows one by one, at O(n²) each. Fill the arrays, {@link #factor()},
 * then {@link #solve()}.
 */
public final class QuadraticProgram {
  /** A row may be exceeded by this much, relative to 1 + |b|. */
  private static final double FEASIBILITY_TOLERANCE = 1e-11;

  /** A row with so little of its squared length outside the active rows' span depends on them. */
  private static final double DEPENDENCE_TOLERANCE = 1e-22;

  private static final int CHANGES_PER_ROW = 10;

  private final int n;
  private final double[][] H;
  private final double[] g;
  private final double[][] A;
  private final double[] b;
  private final double[] x;
  private final double[] multipliers;
  private final Cholesky cholesky;
  private final ActiveSet active;

  public QuadraticProgram(int variables, int rows) {
    n = variables;
    H = new double[n][n];
    g = new double[n];
    A = new double[rows][n];
    b = new double[rows];
    x = new double[n];
    multipliers = new double[rows];
    cholesky = new Cholesky(n);
    active = new ActiveSet(rows == 0 ? 0 : n, rows);
  }

  public double[][] hessian() {
    return H;
  }

  public double[] gradient() {
    return g;
  }

  public double[][] rows() {
    return A;
  }

  public double[] bounds() {
    return b;
  }

  public double[] solution() {
    return x;
  }

  /** μ ≥ 0 with H·x + g + Aᵀμ = 0. */
  public double[] multipliers() {
    return multipliers;
  }

  /** Factors the Hessian, and tells whether it is positive definite. */
  public boolean factor() {
    return cholesky.factor(H);
  }

  /** The factors of the Hessian. */
  public Cholesky factors() {
    return cholesky;
  }

  /** Solves with the last factorisation, and tells whether any x satisfies the rows. */
  public boolean solve() {
    Vectors.copy(g, x);
    Vectors.scale(-1, x);
    cholesky.solve(x);
    Arrays.fill(multipliers, 0);
    active.clear();
    int row = mostViolated();
    if (row >= 0) {
      active.start(cholesky);
    }
    for (int changes = CHANGES_PER_ROW * (n + b.length); row >= 0; row = mostViolated()) {
      if (changes-- == 0 || !enforce(row)) {
        return false;
      }
    }
    return true;
  }

  private int mostViolated() {
    int worst = -1;
    double largest = 0;
    for (int i = 0; i < b.length; i++) {
      if (!active.contains(i)) {
        double excess = Vectors.dot(A[i], x) - b[i];
        if (excess > largest && excess > FEASIBILITY_TOLERANCE * (1 + Math.abs(b[i]))) {
          largest = excess;
          worst = i;
        }
      }
    }
    return worst;
  }

  /** Raises the row's multiplier until the row holds, dropping rows whose multiplier reaches 0. */
  private boolean enforce(int row) {
    while (true) {
      double freedom = active.resolve(A[row], DEPENDENCE_TOLERANCE);
      double full =
          freedom > 0 ? (Vectors.dot(A[row], x) - b[row]) / freedom : Double.POSITIVE_INFINITY;
      double step = full;
      int blocking = -1;
      for (int i = 0; i < active.size(); i++) {
        double rate = active.multiplierRate(i);
        if (rate > 0 && multipliers[active.row(i)] / rate < step) {
          step = multipliers[active.row(i)] / rate;
          blocking = i;
        }
      }
      if (!Double.isFinite(step)) {
        return false;
      }
      if (freedom > 0) {
        active.move(-step, x);
      }
      for (int i = 0; i < active.size(); i++) {
        int other = active.row(i);
        multipliers[other] = Math.max(0, multipliers[other] - step * active.multiplierRate(i));
      }
      multipliers[row] += step;
      if (blocking < 0) {
        active.add(row);
        return true;
      }
      multipliers[active.row(blocking)] = 0;
      active.drop(blocking);
    }
  }
}
