package org.rokdeepc.linalg;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.mult.MatrixVectorMult_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.rokdeepc.support.RunFailedException;

/** EJML, for machines where OpenBLAS does not load. */
final class JavaBackend implements Backend {
  @Override
  public DoubleBuffer allocate(int size) {
    return DoubleBuffer.allocate(size);
  }

  @Override
  public double[] eigen(int n, DoubleBuffer A) {
    DMatrixRMaj matrix = wrap(n, n, A);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        matrix.set(i, j, matrix.get(j, i));
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    if (!eigen.decompose(matrix.copy())) {
      throw new RunFailedException(
          "the eigendecomposition of a %d × %d matrix did not converge.".formatted(n, n));
    }
    int[] order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] values = new double[n];
    for (int i = 0; i < n; i++) {
      values[i] = eigen.getEigenvalue(order[i]).real;
      A.put(i * n, eigen.getEigenVector(order[i]).data, 0, n);
    }
    return values;
  }

  @Override
  public void multiply(
      int m, int n, int k, DoubleBuffer A, DoubleBuffer B, boolean transposeB, DoubleBuffer C) {
    if (transposeB) {
      CommonOps_DDRM.multTransB(wrap(m, k, A), wrap(n, k, B), wrap(m, n, C));
    } else {
      CommonOps_DDRM.mult(wrap(m, k, A), wrap(k, n, B), wrap(m, n, C));
    }
  }

  @Override
  public void addGram(int n, int k, DoubleBuffer A, DoubleBuffer C) {
    DMatrixRMaj gram = new DMatrixRMaj(n, n);
    CommonOps_DDRM.multInner(wrap(k, n, A), gram);
    CommonOps_DDRM.addEquals(wrap(n, n, C), gram);
  }

  @Override
  public void apply(
      int m, int n, DoubleBuffer A, boolean transpose, DoubleBuffer x, DoubleBuffer y) {
    if (transpose) {
      MatrixVectorMult_DDRM.multTransA_reorder(wrap(m, n, A), wrap(m, 1, x), wrap(n, 1, y));
    } else {
      MatrixVectorMult_DDRM.mult(wrap(m, n, A), wrap(n, 1, x), wrap(m, 1, y));
    }
  }

  /** EJML has no symmetric product, and reading half the matrix halves a solve's time. */
  @Override
  public void applySymmetric(int n, DoubleBuffer A, DoubleBuffer x, DoubleBuffer y) {
    double[] a = A.array();
    double[] in = x.array();
    double[] out = y.array();
    Arrays.fill(out, 0, n, 0);
    for (int i = 0; i < n; i++) {
      int row = i * n;
      double xi = in[i];
      double sum = a[row + i] * xi;
      for (int j = i + 1; j < n; j++) {
        sum += a[row + j] * in[j];
        out[j] += a[row + j] * xi;
      }
      out[i] += sum;
    }
  }

  private static DMatrixRMaj wrap(int rows, int columns, DoubleBuffer values) {
    return DMatrixRMaj.wrap(rows, columns, values.array());
  }
}
