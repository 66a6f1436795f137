package org.rokdeepc.control.kernelmpc;

import org.rokdeepc.control.design.KernelDesign;
import org.rokdeepc.kernel.Kernel;

/** Certainty-equivalence MPC (12) on the kernel predictor. */
public record KernelMpcDesign(Kernel kernel, double gamma) implements KernelDesign {
  @Override
  public String label() {
    return "kernel MPC, " + kernel.label() + " kernel";
  }
}
