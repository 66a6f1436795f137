package org.rokdeepc.cosim;

import java.util.Optional;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.Solution;

/** No control: every input stays at its offset. */
public record HeldInputs(Wiring wiring) implements Controller {
  @Override
  public void step(double[] measured, double[][] reference, double[] input) {
    System.arraycopy(wiring.restingInputs(), 0, input, 0, input.length);
  }

  @Override
  public int inputCount() {
    return wiring.inputs().size();
  }

  @Override
  public Optional<Solution> lastSolution() {
    return Optional.empty();
  }
}
