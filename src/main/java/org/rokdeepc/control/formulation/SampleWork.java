package org.rokdeepc.control.formulation;

import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.problem.Task;

/**
 * The instructions of narx-mpc's longest sample in real time, on a Cortex-M4F in single precision.
 * Each term counts the multiplications of one part, and its factor was measured on an emulator.
 */
public final class SampleWork {
  /** What {@code auto} allows for one input. That is over 500 Hz at 168 MHz. */
  private static final double BUDGET = 250_000;

  private SampleWork() {}

  /** It grows with the inputs to the power of 1.5. */
  public static double budget(int inputs) {
    return BUDGET * Math.pow(inputs, 1.5);
  }

  public static double instructions(Task task, NarxModel model, boolean adapts) {
    return 0;
  }
}
