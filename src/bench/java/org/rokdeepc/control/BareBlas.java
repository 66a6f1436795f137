package org.rokdeepc.control;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.bytedeco.openblas.global.openblas;
import org.rokdeepc.control.formulation.Training;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.kernel.FeatureMap;
import org.rokdeepc.kernel.KernelSections;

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
    FeatureMap sections = KernelSections.of(method.kernel(), data.X(), data.pastSize());
    double[] past = new double[data.pastSize()];
    double[] plan = new double[data.X().length - past.length];
    n = data.columns();
    gram = allocate(n * n);
    scratch = allocate(n * n);
    x = allocate(n);
    y = allocate(n);
    for (int j = 0; j < n; j++) {
      data.window(j, past, plan);
      sections.setPast(past);
      gram.put(j * n, sections.evaluate(plan));
    }
    x.put(0, gram, 0, n);
  }

  /** One symmetric matrix–vector product. */
  double product() {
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
