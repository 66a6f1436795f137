package org.rokdeepc.control.narx;

import java.util.stream.IntStream;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.optim.SparseRow;

/**
 * All limits as rows on a course's values: the inputs' first, which are hard, then the outputs'.
 */
final class PlanLimits {
  final SparseRow[] rows;
  final double[] bounds;
  final int hardCount;
  private final Problem problem;

  /** The hard rows in which each planned input stands. */
  private final int[][] rowsOfInput;

  PlanLimits(Problem problem) {
    this.problem = problem;
    hardCount = problem.inputLimits.size();
    int planSize = problem.task.planSize();
    rows = new SparseRow[hardCount + problem.outputLimits.size()];
    bounds = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      if (i < hardCount) {
        rows[i] = SparseRow.of(problem.inputLimits.row(i));
      } else {
        rows[i] = SparseRow.of(problem.outputLimits.row(i - hardCount)).shifted(planSize);
        bounds[i] = problem.outputLimits.bound(i - hardCount);
      }
    }
    rowsOfInput =
        IntStream.range(0, planSize)
            .mapToObj(j -> IntStream.range(0, hardCount).filter(i -> rows[i].at(j) != 0).toArray())
            .toArray(int[][]::new);
  }

  void pose(Query query) {
    for (int i = 0; i < hardCount; i++) {
      bounds[i] = problem.inputLimits.bound(i, query.lastInput);
    }
  }

  /** As much of a change to one planned input as keeps all inputs within their limits. */
  double allowedChange(double[] values, int input, double change) {
    double allowed = change;
    for (int i : rowsOfInput[input]) {
      double entry = rows[i].at(input);
      if (entry * allowed > 0) {
        double room = Math.max(0, bounds[i] - rows[i].dot(values));
        allowed = entry * allowed > room ? room / entry : allowed;
      }
    }
    return allowed;
  }

  /** The largest share of a step, up to all of it, that keeps the inputs within their limits. */
  double allowedShare(double[] values, double[] step) {
    double share = 1;
    for (int i = 0; i < hardCount; i++) {
      double rise = rows[i].dot(step);
      double room = Math.max(0, bounds[i] - rows[i].dot(values)) + 1e-10;
      share = rise * share > room ? room / rise : share;
    }
    return share;
  }

  /** The sum of the squared excesses over the output limits. */
  double violation(double[] values) {
    double sum = 0;
    for (int i = hardCount; i < rows.length; i++) {
      double excess = Math.max(0, rows[i].dot(values) - bounds[i]);
      sum += excess * excess;
    }
    return sum;
  }
}
