package org.rokdeepc.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.rokdeepc.support.RunFailedException;

/** Set-up work on matrices with few rows and any number of columns. */
public final class Factorizations {
  /** Singular values below this share of the largest are rounding error. */
  private static final double RANK_TOLERANCE = 1e-11;

  private Factorizations() {}

  /** A·B. */
  public static double[][] product(double[][] A, double[][] B) {
    double[][] product = new double[A.length][B[0].length];
    for (int i = 0; i < A.length; i++) {
      Matrices.applyTransposed(B, A[i], product[i]);
    }
    return product;
  }

  /** Rows and columns from the first of each up to but not including the second. */
  public static double[][] block(
      double[][] A, int fromRow, int toRow, int fromColumn, int toColumn) {
    return Arrays.stream(A, fromRow, toRow)
        .map(row -> Arrays.copyOfRange(row, fromColumn, toColumn))
        .toArray(double[][]::new);
  }

  /** The matrices one above the other, sharing their rows. */
  public static double[][] stack(double[][]... matrices) {
    return Arrays.stream(matrices).flatMap(Arrays::stream).toArray(double[][]::new);
  }

  /** The square lower triangular L with L·Lᵀ = A·Aᵀ, by QR, which does not square the condition. */
  public static double[][] lowerFactor(double[][] A) {
    int n = A.length;
    DMatrixRMaj transposed = new DMatrixRMaj(Math.max(n, A[0].length), n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < A[i].length; j++) {
        transposed.unsafe_set(j, i, A[i][j]);
      }
    }
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(transposed.numRows, n);
    // EJML reports a column that is exactly dependent as a failure, but its R is right.
    qr.decompose(transposed);
    return CommonOps_DDRM.transpose(qr.getR(null, true), null).get2DData();
  }

  /** An L with L·Lᵀ = A for a symmetric A, where negative eigenvalues count as rounding error. */
  public static double[][] squareRoot(double[][] A) {
    Dense vectors = Dense.of(A);
    double[] values = vectors.decomposeSymmetric();
    double[][] root = new double[A.length][A.length];
    for (int i = 0; i < A.length; i++) {
      for (int j = 0; j < A.length; j++) {
        root[i][j] = vectors.get(j, i) * Math.sqrt(Math.max(0, values[j]));
      }
    }
    return root;
  }

  /** The inverse of a lower triangular matrix. */
  public static double[][] invertLower(double[][] L) {
    DMatrixRMaj inverse = new DMatrixRMaj(L);
    TriangularSolver_DDRM.invertLower(inverse.data, L.length);
    return inverse.get2DData();
  }

  /** The singular values of A, one per row, from the largest down. */
  public static double[] singularValues(double[][] A) {
    return SingularOps_DDRM.singularValues(new DMatrixRMaj(lowerFactor(A)));
  }

  /** Y·X⁺: of the matrices M that minimise ‖Y − M·X‖, the smallest. */
  public static double[][] regress(double[][] Y, double[][] X) {
    int n = X.length;
    double[][] L = lowerFactor(stack(X, Y));
    SingularValueDecomposition_F64<DMatrixRMaj> svd = svd(block(L, 0, n, 0, n));
    double[] values = svd.getSingularValues();
    double negligible = RANK_TOLERANCE * Vectors.maxAbs(values);
    // M = L₂₁·L₁₁⁺ = L₂₁·V·Σ⁺·Uᵀ
    double[][] left = product(block(L, n, L.length, 0, n), svd.getV(null, false).get2DData());
    for (double[] row : left) {
      for (int i = 0; i < n; i++) {
        row[i] = values[i] > negligible ? row[i] / values[i] : 0;
      }
    }
    return product(left, svd.getU(null, true).get2DData());
  }

  private static SingularValueDecomposition_F64<DMatrixRMaj> svd(double[][] square) {
    int n = square.length;
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(n, n, true, true, true);
    if (!svd.decompose(new DMatrixRMaj(square))) {
      throw new RunFailedException("a singular value decomposition of the data did not converge.");
    }
    return svd;
  }
}
