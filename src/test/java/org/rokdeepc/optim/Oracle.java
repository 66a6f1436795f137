package org.rokdeepc.optim;

import java.util.Optional;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/** ojAlgo, as an independent solver of ½ xᵀHx + gᵀx subject to A·x ≤ b and E·x = f. */
public final class Oracle {
  static {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private Oracle() {}

  /** Empty when no x meets the constraints. */
  public static Optional<double[]> solve(
      double[][] H, double[] g, double[][] A, double[] b, double[][] E, double[] f) {
    ConvexSolver.Builder builder =
        ConvexSolver.newBuilder().objective(matrix(H), column(g).negate());
    if (A.length > 0) {
      builder.inequalities(matrix(A), column(b));
    }
    if (E.length > 0) {
      builder.equalities(matrix(E), column(f));
    }
    Optimisation.Result result = builder.solve();
    return result.getState().isFeasible() ? Optional.of(result.toRawCopy1D()) : Optional.empty();
  }

  private static R064Store matrix(double[][] rows) {
    R064Store store = R064Store.FACTORY.make(rows.length, rows[0].length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        store.set(i, j, rows[i][j]);
      }
    }
    return store;
  }

  private static R064Store column(double[] values) {
    R064Store store = R064Store.FACTORY.make(values.length, 1);
    for (int i = 0; i < values.length; i++) {
      store.set(i, 0, values[i]);
    }
    return store;
  }
}
