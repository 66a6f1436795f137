package org.rokdeepc.control;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.bytedeco.openblas.global.openblas;
import org.rokdeepc.control.design.Training;
import org.rokdeepc.control.model.Spectrum;
import org.rokdeepc.data.DataMatrices;

/** The limits of the exact method: OpenBLAS called directly on a workload's Gram matrix. */
final class BareBlas {
  private final int n;
  private final DoubleBuffer gram;
  private final DoubleBuffer scratch;
  private final DoubleBuffer x;
  private final DoubleBuffer y;

  BareBlas(Workload workload) {
    DataMatrices data =
        workload.settings().training(workload.data(), new Training.Memory()).windows();
    Method.Kernelized method = (Method.Kernelized) workload.settings().method();
    Spectrum.KernelRows rows = new Spectrum.KernelRows(method.kernel(), data);
    n = data.columns();
    gram = allocate(n * n);
    scratch = allocate(n * n);
    x = allocate(n).put(0, rows.at(data, 0));
    y = allocate(n);
    for (int j = 0; j < n; j++) {
      gram.put(j * n, rows.at(data, j));
    }
  }

  /** One symmetric matrix–vector product. */
  double pass() {
    openblas.cblas_dsymv(openblas.CblasColMajor, openblas.CblasLower, n, 1, gram, n, x, 1, 0, y, 1);
    return y.get(0);
  }

  /** One eigendecomposition, of a copy, since LAPACK overwrites its matrix. */
  int decompose() {
    scratch.put(0, gram, 0, n * n);
    return openblas.LAPACKE_dsyevd(
        openblas.LAPACK_COL_MAJOR, (byte) 'V', (byte) 'L', n, scratch, n, y);
  }

  private static DoubleBuffer allocate(int size) {
    return ByteBuffer.allocateDirect(8 * size + 128)
        .alignedSlice(64)
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer();
  }
}
