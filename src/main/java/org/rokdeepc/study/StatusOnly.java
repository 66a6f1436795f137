package org.rokdeepc.study;

import java.util.Optional;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.PredictiveController;
import org.rokdeepc.control.Solution;

/**
 * Spares the diagnostics of each solve, which take as long as the solve and only a report needs.
 */
record StatusOnly(PredictiveController controller) implements Controller {
  private static final double[][] NO_PLAN = {};

  @Override
  public void step(double[] measured, double[][] reference, double[] input) {
    controller.step(measured, reference, input);
  }

  @Override
  public int inputCount() {
    return controller.inputCount();
  }

  @Override
  public Optional<Solution> lastSolution() {
    return controller
        .lastStatus()
        .map(
            end ->
                new Solution(NO_PLAN, NO_PLAN, Double.NaN, 0, end, Double.NaN, Optional.empty()));
  }
}
