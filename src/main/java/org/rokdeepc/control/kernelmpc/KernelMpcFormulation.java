package org.rokdeepc.control.kernelmpc;

import org.rokdeepc.control.formulation.KernelFormulation;
import org.rokdeepc.kernel.Kernel;

/** Certainty-equivalence MPC (12) on the kernel predictor. */
public record KernelMpcFormulation(Kernel kernel, double gamma) implements KernelFormulation {
  @Override
  public String label() {
    return "kernel MPC, " + kernel.label() + " kernel";
  }
}
