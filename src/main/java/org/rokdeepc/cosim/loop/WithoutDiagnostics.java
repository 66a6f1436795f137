package org.rokdeepc.cosim.loop;

import java.util.Optional;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.Solution;

/** Spares each solve's diagnostics, which take as long as the solve and only a report needs. */
public record WithoutDiagnostics(Controller controller) implements Controller {
  @Override
  public void step(double[] measured, double[][] reference, double[] input) {
    controller.step(measured, reference, input);
  }

  @Override
  public boolean readingSetAside() {
    return controller.readingSetAside();
  }

  @Override
  public int inputCount() {
    return controller.inputCount();
  }

  @Override
  public Optional<Solution> lastSolution() {
    return controller.lastPlan();
  }
}
