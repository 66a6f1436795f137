package org.rokdeepc.linalg;

import org.jspecify.annotations.Nullable;

/**
 * A constant matrix with few rows and many columns, for the products of a solve. The JIT does not
 * vectorise sums, so long rows go to OpenBLAS, which repays the copying. It never allocates, and is
 * not safe for several threads.
 */
public final class Wide {
  private static final int FEWEST_NATIVE_COLUMNS = 100;

  private record Native(Dense A, Dense B, Dense product) {}

  private final double[][] A;
  private final @Nullable Native copies;

  /** For products with matrices of {@code otherRows} rows. */
  public Wide(double[][] A, int otherRows) {
    this.A = A;
    int columns = A[0].length;
    copies =
        Linalg.backend() instanceof OpenBlasBackend && columns >= FEWEST_NATIVE_COLUMNS
            ? new Native(Dense.of(A), new Dense(otherRows, columns), new Dense(A.length, otherRows))
            : null;
  }

  /** y ← A·x. */
  public void apply(double[] x, double[] y) {
    if (copies == null) {
      Matrices.apply(A, x, y);
    } else {
      copies.A.apply(x, y);
    }
  }

  /** C ← A·Bᵀ. */
  public void timesTransposed(double[][] B, double[][] C) {
    if (copies == null) {
      Matrices.timesTransposed(A, B, C);
      return;
    }
    copies.A.timesTransposed(copies.B.setRows(B), copies.product);
    for (int i = 0; i < A.length; i++) {
      copies.product.getRow(i, C[i]);
    }
  }
}
