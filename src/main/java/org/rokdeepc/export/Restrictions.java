package org.rokdeepc.export;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.support.InvalidInputException;

/** The settings that the runtime cannot honour. */
final class Restrictions {
  private final List<String> faults = new ArrayList<>();

  private Restrictions() {}

  /** Refuses all of them at once, each by its key. */
  static void check(Scenario scenario) {
    Restrictions found = new Restrictions();
    found.checkController(scenario.controller());
    found.refuse(scenario.previews(), "run.preview (set it to false)");
    if (!found.faults.isEmpty()) {
      throw new InvalidInputException(
          "an exported block cannot honour " + String.join("; ", found.faults) + ".");
    }
  }

  private void checkController(ControllerSettings settings) {
    refuse(
        settings.method() instanceof Method.KoopmanMpc,
        "controller.type koopman-mpc (use rokdeepc, kernel-mpc or deepc)");
    refuse(
        settings.method() instanceof Method.RobustRoKDeePC,
        "controller.form robust (use quadratic)");
    refuse(
        settings.solver().algorithm() != SolverSettings.Algorithm.NEWTON,
        "controller.solver.algorithm projected-gradient (use newton)");
    refuse(
        Double.isFinite(settings.solver().timeBudgetSeconds()),
        "controller.solver.timeBudget (limit maxIterations instead)");
    refuse(
        !settings.inputConstraints().isEmpty(),
        "controller.constraints.inputs (use min, max and maxRate instead)");
    refuse(!settings.disturbances().isEmpty(), "plant.disturbances (remove them)");
    refuse(!settings.outputConstraints().isEmpty(), "controller.constraints.outputs (remove them)");
    for (Channel output : settings.outputs()) {
      refuse(Double.isFinite(output.min()), "plant.outputs." + output.name() + ".min (remove it)");
      refuse(Double.isFinite(output.max()), "plant.outputs." + output.name() + ".max (remove it)");
    }
  }

  private void refuse(boolean present, String setting) {
    if (present) {
      faults.add(setting);
    }
  }
}
