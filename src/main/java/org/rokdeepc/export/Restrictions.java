package org.rokdeepc.export;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.task.ControlTask;

/** The settings that the runtime cannot honour. */
public final class Restrictions {
  private Restrictions() {}

  /** Refuses a task that can give no block, before any work is spent on it. */
  public static void check(ControlTask task, FmiVersion version) {
    task.located(
        () ->
            check(
                new BlockShape(
                    task.settings(), task.loops(), task.connection(name -> ""), !task.isPid()),
                version));
  }

  /** The variables of a block that has nothing to refuse. */
  static List<BlockVariable> check(BlockShape shape, FmiVersion version) {
    if (version != FmiVersion.FMI_2 && version != FmiVersion.FMI_3) {
      throw new InvalidInputException("a block is for FMI 2.0 or 3.0. Choose one of them.");
    }
    if (shape.plans()) {
      check(shape.settings());
    }
    List<BlockVariable> variables = BlockVariables.of(shape);
    BlockVariables.requireValidNames(variables, version);
    return variables;
  }

  /** Refuses all of them at once, each by its key. */
  private static void check(ControllerSettings settings) {
    List<String> faults = new ArrayList<>();
    if (settings.method() instanceof Method.RobustRoKDeePC) {
      faults.add("controller.form robust (use quadratic)");
    } else if (settings.task().rho2() > 0 && settings.limitsOutputs()) {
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
            "a block has no clock, so it ignores controller.solver.timeBudget. Bound its time by maxIterations or realTime.")
        : List.of();
  }
}
