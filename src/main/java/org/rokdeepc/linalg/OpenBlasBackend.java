package org.rokdeepc.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevd;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_set_num_threads;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsymv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.rokdeepc.support.RunFailedException;

/** OpenBLAS on one thread: more would make results and solve times depend on the machine's load. */
final class OpenBlasBackend implements Backend {
  private static final int CACHE_LINE_BYTES = 64;

  /** Throws a {@link LinkageError} where the library does not load. */
  OpenBlasBackend() {
    blas_set_num_threads(1);
    eigen(1, allocate(1));
  }

  @Override
  public DoubleBuffer allocate(int size) {
    // The same alignment every time, so that vector kernels round the same way in every run.
    return ByteBuffer.allocateDirect(size * Double.BYTES + 2 * CACHE_LINE_BYTES)
        .alignedSlice(CACHE_LINE_BYTES)
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer();
  }

  @Override
  public double[] eigen(int n, DoubleBuffer A) {
    DoubleBuffer values = allocate(n);
    // LAPACK's columns are our rows, and its lower triangle is our upper one.
    int info = LAPACKE_dsyevd(LAPACK_COL_MAJOR, (byte) 'V', (byte) 'L', n, A, n, values);
    if (info != 0) {
      throw new RunFailedException(
          "the eigendecomposition of a %d × %d matrix failed (LAPACK code %d)."
              .formatted(n, n, info));
    }
    double[] result = new double[n];
    values.get(0, result);
    return result;
  }

  @Override
  public void multiply(
      int m, int n, int k, DoubleBuffer A, DoubleBuffer B, boolean transposeB, DoubleBuffer C) {
    int formOfB = transposeB ? CblasTrans : CblasNoTrans;
    cblas_dgemm(
        CblasRowMajor, CblasNoTrans, formOfB, m, n, k, 1, A, k, B, transposeB ? k : n, 0, C, n);
  }

  @Override
  public void addGram(int n, int k, DoubleBuffer A, DoubleBuffer C) {
    cblas_dsyrk(CblasRowMajor, CblasUpper, CblasTrans, n, k, 1, A, n, 1, C, n);
  }

  @Override
  public void apply(
      int m, int n, DoubleBuffer A, boolean transpose, DoubleBuffer x, DoubleBuffer y) {
    cblas_dgemv(CblasRowMajor, transpose ? CblasTrans : CblasNoTrans, m, n, 1, A, n, x, 1, 0, y, 1);
  }

  @Override
  public void applySymmetric(int n, DoubleBuffer A, DoubleBuffer x, DoubleBuffer y) {
    cblas_dsymv(CblasRowMajor, CblasUpper, n, 1, A, n, x, 1, 0, y, 1);
  }
}
