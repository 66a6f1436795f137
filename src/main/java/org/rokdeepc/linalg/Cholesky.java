package org.rokdeepc.linalg;

import java.util.Arrays;

/** A = L·Lᵀ for a small symmetric matrix, in n³/3 operations and without allocation. */
public final class Cholesky {
  /** A pivot this far below its diagonal entry is rounding error. */
  private static final double NEGLIGIBLE_PIVOT = 1e-14;

  private final double[][] L;

  public Cholesky(int size) {
    L = new double[size][size];
  }

  /** The lower triangular factor, which the next factorisation overwrites. */
  public double[][] lower() {
    return L;
  }

  /**
   * Factors A from its lower triangle. A pivot that is not positive leaves a column of zeros, so
   * L·Lᵀ = A still holds for a semidefinite A.
   *
   * @return whether A is positive definite, as solving needs
   */
  public boolean factor(double[][] A) {
    boolean definite = true;
    for (int i = 0; i < L.length; i++) {
      double[] row = L[i];
      for (int j = 0; j <= i; j++) {
        double[] above = L[j];
        double rest = A[i][j];
        for (int k = 0; k < j; k++) {
          rest -= row[k] * above[k];
        }
        if (j < i) {
          row[j] = above[j] > 0 ? rest / above[j] : 0;
        } else if (rest > NEGLIGIBLE_PIVOT * Math.abs(A[i][i])) {
          row[i] = Math.sqrt(rest);
        } else {
          row[i] = 0;
          definite = false;
        }
      }
    }
    return definite;
  }

  /** x ← L⁻¹·x. */
  public void forward(double[] x) {
    for (int i = 0; i < L.length; i++) {
      double[] row = L[i];
      double rest = x[i];
      for (int k = 0; k < i; k++) {
        rest -= row[k] * x[k];
      }
      x[i] = rest / row[i];
    }
  }

  /** x ← A⁻¹·x. */
  public void solve(double[] x) {
    forward(x);
    for (int i = L.length - 1; i >= 0; i--) {
      double[] row = L[i];
      x[i] /= row[i];
      for (int k = 0; k < i; k++) {
        x[k] -= row[k] * x[i];
      }
    }
  }

  /** Writes row {@code index} of A⁻¹ into x. */
  public void inverseRow(int index, double[] x) {
    Arrays.fill(x, 0);
    x[index] = 1;
    solve(x);
  }

  /** The diagonal of A⁻¹. It allocates. */
  public double[] inverseDiagonal() {
    double[] diagonal = new double[L.length];
    double[][] inverse = new double[L.length][];
    for (int i = 0; i < L.length; i++) {
      double[] row = new double[i + 1];
      row[i] = 1;
      for (int k = 0; k < i; k++) {
        Vectors.addScaled(-L[i][k], inverse[k], row);
      }
      Vectors.scale(1 / L[i][i], row);
      for (int j = 0; j <= i; j++) {
        diagonal[j] += row[j] * row[j];
      }
      inverse[i] = row;
    }
    return diagonal;
  }
}
