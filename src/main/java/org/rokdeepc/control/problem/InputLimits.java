package org.rokdeepc.control.problem;

import java.util.Arrays;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.optim.QuadraticProgram;
import org.rokdeepc.optim.SparseRow;

/** The set 𝒰 of allowed plans: bounds, polyhedra and rate limits, which are never violated. */
public final class InputLimits {
  private static final double ON_LIMIT = 1e-9;
  private static final double ROUNDING = 1e-14;

  private final Polyhedron plans;
  private final SparseRow[] sparse;
  private final QuadraticProgram projection;

  /** What each input must meet, whatever came before. */
  public final InputSet samples;

  /** The rows from this one on limit the move from the last applied input. */
  private final int firstMoveRow;

  InputLimits(Task task) {
    List<Channel> inputs = task.inputs();
    int inputCount = inputs.size();
    Polyhedron.Builder rows = Polyhedron.of(inputs, task.inputConstraints(), task.horizon());
    for (int i = inputCount; i < task.planSize(); i++) {
      double[] difference = new double[inputCount + 1];
      difference[0] = -1;
      difference[inputCount] = 1;
      addBothWays(rows, i - inputCount, difference, inputs.get(i % inputCount));
    }
    firstMoveRow = rows.size();
    for (int c = 0; c < inputCount; c++) {
      addBothWays(rows, c, new double[] {1}, inputs.get(c));
    }
    plans = rows.build();
    sparse = Arrays.stream(plans.A()).map(SparseRow::of).toArray(SparseRow[]::new);
    projection = plans.projection(task.planSize());
    samples = new InputSet(task);
  }

  /**
   * The allowed scaled input nearest to the offsets, where the plant is taken to rest before the
   * first sample.
   */
  public static double[] restingInput(Task task) {
    double[] input = new double[task.inputs().size()];
    new InputSet(task).admit(input);
    return input;
  }

  public int size() {
    return plans.size();
  }

  public double[] row(int index) {
    return plans.A()[index];
  }

  public double bound(int index, double[] lastInput) {
    return plans.b()[index] + (index < firstMoveRow ? 0 : Vectors.dot(lastInput, row(index)));
  }

  /** Whether the plan lies on a limit. */
  public boolean restrains(double[] plan, double[] lastInput) {
    return !isWithin(plan, lastInput, -ON_LIMIT);
  }

  private boolean isWithin(double[] plan, double[] lastInput, double margin) {
    for (int i = 0; i < size(); i++) {
      if (sparse[i].dot(plan) > bound(i, lastInput) + margin) {
        return false;
      }
    }
    return true;
  }

  /** Moves the plan to the nearest allowed one, and tells whether there is any. */
  public boolean project(double[] plan, double[] lastInput) {
    if (isWithin(plan, lastInput, ROUNDING)) {
      return true;
    }
    for (int i = firstMoveRow; i < size(); i++) {
      projection.bounds()[i] = bound(i, lastInput);
    }
    return projectOnto(plan);
  }

  /**
   * For a last input from which the rate limits reach no allowed plan: moves it to the start of the
   * allowed plan that is nearest to holding it, and the plan there too.
   */
  public boolean restart(double[] plan, double[] lastInput) {
    for (int i = 0; i < plan.length; i++) {
      plan[i] = lastInput[i % lastInput.length];
    }
    Arrays.fill(projection.bounds(), firstMoveRow, size(), Double.POSITIVE_INFINITY);
    if (!projectOnto(plan)) {
      return false;
    }
    System.arraycopy(plan, 0, lastInput, 0, lastInput.length);
    return project(plan, lastInput);
  }

  private boolean projectOnto(double[] plan) {
    Vectors.copy(plan, projection.gradient());
    Vectors.scale(-1, projection.gradient());
    boolean feasible = projection.solve();
    Vectors.copy(projection.solution(), plan);
    return feasible;
  }

  private static void addBothWays(
      Polyhedron.Builder rows, int first, double[] change, Channel input) {
    double rate = input.maxRate() / input.scale();
    rows.add(first, change, rate);
    Vectors.scale(-1, change);
    rows.add(first, change, rate);
  }
}
