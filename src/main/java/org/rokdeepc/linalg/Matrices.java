package org.rokdeepc.linalg;

import java.util.Arrays;

/** Products of matrices that have few rows, for use inside a solve: none allocates. */
public final class Matrices {
  private Matrices() {}

  /** y ← A·x. */
  public static void apply(double[][] A, double[] x, double[] y) {
    for (int i = 0; i < A.length; i++) {
      y[i] = Vectors.dot(A[i], x);
    }
  }

  /** y ← Aᵀ·x. */
  public static void applyTransposed(double[][] A, double[] x, double[] y) {
    Arrays.fill(y, 0);
    for (int i = 0; i < A.length; i++) {
      Vectors.addScaled(x[i], A[i], y);
    }
  }

  /** C ← A·Bᵀ, in blocks of 2 × 3 so that each value loaded serves several products. */
  public static void timesTransposed(double[][] A, double[][] B, double[][] C) {
    for (int i = 0; i < A.length; i += 2) {
      for (int j = 0; j < B.length; j += 3) {
        block(A, i, B, j, C);
      }
    }
  }

  /** At an edge the last row is repeated, which writes the same entry twice. */
  private static void block(double[][] A, int i0, double[][] B, int j0, double[][] C) {
    int i1 = Math.min(i0 + 1, A.length - 1);
    int j1 = Math.min(j0 + 1, B.length - 1);
    int j2 = Math.min(j0 + 2, B.length - 1);
    double[] a0 = A[i0];
    double[] a1 = A[i1];
    double[] b0 = B[j0];
    double[] b1 = B[j1];
    double[] b2 = B[j2];
    double c00 = 0;
    double c01 = 0;
    double c02 = 0;
    double c10 = 0;
    double c11 = 0;
    double c12 = 0;
    for (int k = 0; k < a0.length; k++) {
      c00 += a0[k] * b0[k];
      c01 += a0[k] * b1[k];
      c02 += a0[k] * b2[k];
      c10 += a1[k] * b0[k];
      c11 += a1[k] * b1[k];
      c12 += a1[k] * b2[k];
    }
    C[i0][j0] = c00;
    C[i0][j1] = c01;
    C[i0][j2] = c02;
    C[i1][j0] = c10;
    C[i1][j1] = c11;
    C[i1][j2] = c12;
  }

  /** B ← B + a·A. */
  public static void addScaled(double a, double[][] A, double[][] B) {
    for (int i = 0; i < A.length; i++) {
      Vectors.addScaled(a, A[i], B[i]);
    }
  }

  /** A ← A + a·x·xᵀ. */
  public static void addOuter(double a, double[] x, double[][] A) {
    for (int i = 0; i < x.length; i++) {
      if (x[i] != 0) {
        Vectors.addScaled(a * x[i], x, A[i]);
      }
    }
  }

  /** Multiplies each row of A, entry by entry, by the factors: A·diag(factors). */
  public static void scaleColumns(double[][] A, double[] factors, double[][] scaled) {
    for (int i = 0; i < A.length; i++) {
      Vectors.multiply(A[i], factors, scaled[i]);
    }
  }

  /** The largest absolute row sum, which bounds every eigenvalue. */
  public static double rowSumNorm(double[][] A) {
    double largest = 0;
    for (double[] row : A) {
      double sum = 0;
      for (double value : row) {
        sum += Math.abs(value);
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }

  public static void clear(double[][] A) {
    for (double[] row : A) {
      Arrays.fill(row, 0);
    }
  }

  public static void copy(double[][] from, double[][] to) {
    for (int i = 0; i < from.length; i++) {
      Vectors.copy(from[i], to[i]);
    }
  }
}
