package org.rokdeepc.control.narx;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rokdeepc.control.problem.Polyhedron;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.optim.RangeSpaceQp;
import org.rokdeepc.optim.SparseRow;

/**
 * The constraints that span a whole plan, and so do not fit the Riccati recursion. They are few,
 * and an active-set method on top of it keeps them. The inputs' are hard, and the outputs' soft.
 */
final class WideLimits {
  final int hardCount;
  private final SparseRow[] rows;
  private final double[] bounds;
  private final double[] softness;
  private final RangeSpaceQp qp;

  WideLimits(Task task) {
    Polyhedron inputs = Polyhedron.ofPlan(task.inputs(), task.inputConstraints(), task.horizon());
    Polyhedron outputs =
        Polyhedron.ofPlan(task.outputs(), task.outputConstraints(), task.horizon());
    hardCount = inputs.size();
    rows =
        Stream.concat(
                Arrays.stream(inputs.A()).map(SparseRow::of),
                Arrays.stream(outputs.A()).map(row -> SparseRow.of(row).shifted(task.planSize())))
            .toArray(SparseRow[]::new);
    bounds = DoubleStream.concat(Arrays.stream(inputs.b()), Arrays.stream(outputs.b())).toArray();
    softness = new double[rows.length];
    qp = new RangeSpaceQp(task.planSize() + task.predictionSize(), rows, softness, rows.length);
  }

  /** Brings a Newton step from these values within the rows, and tells whether it got there. */
  boolean restrain(Riccati riccati, double[] values, double outputSoftness, double[] step) {
    Arrays.fill(softness, hardCount, rows.length, outputSoftness);
    for (int i = 0; i < rows.length; i++) {
      qp.bounds[i] = bounds[i] - rows[i].dot(values);
    }
    return qp.solve(riccati, step);
  }

  boolean isActive() {
    return qp.activeCount() > 0;
  }

  /** The sum of the squared excesses, from a row on. */
  double violation(double[] values, int firstRow) {
    double sum = 0;
    for (int i = firstRow; i < rows.length; i++) {
      double excess = Math.max(0, rows[i].dot(values) - bounds[i]);
      sum += excess * excess;
    }
    return sum;
  }
}
