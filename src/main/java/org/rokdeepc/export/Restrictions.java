package org.rokdeepc.export;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.support.InvalidInputException;

/** The settings that the runtime cannot honour. */
final class Restrictions {
  private Restrictions() {}

  /** Refuses all of them at once, each by its key. */
  static void check(ControllerSettings settings) {
    List<String> faults = new ArrayList<>();
    if (settings.method() instanceof Method.RobustRoKDeePC) {
      faults.add("controller.form robust (use quadratic)");
    } else if (isTightened(settings.task())) {
      faults.add(
          "controller.rho2 with output limits (set it to 0, and leave a margin in the limits)");
    }
    if (settings.solver().algorithm() != SolverSettings.Algorithm.NEWTON) {
      faults.add("controller.solver.algorithm projected-gradient (use newton)");
    }
    if (!faults.isEmpty()) {
      throw new InvalidInputException(
          "an exported block cannot honour " + String.join("; ", faults) + ".");
    }
  }

  /** What the block does without. */
  static List<String> warnings(ControllerSettings settings) {
    return Double.isFinite(settings.solver().timeBudgetSeconds())
        ? List.of(
            "a block has no clock, so it ignores controller.solver.timeBudget. Bound its time by maxIterations.")
        : List.of();
  }

  private static boolean isTightened(Task task) {
    boolean bounded =
        task.outputs().stream().anyMatch(y -> Double.isFinite(y.min()) || Double.isFinite(y.max()));
    return task.rho2() > 0 && (bounded || !task.outputConstraints().isEmpty());
  }
}
