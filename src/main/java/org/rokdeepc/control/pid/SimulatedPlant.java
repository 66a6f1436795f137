package org.rokdeepc.control.pid;

/** A model on which loops are tuned, on scaled signals and without noise. */
public interface SimulatedPlant {
  /** Goes back to the working point, where the inputs rest at their offsets, and reads it. */
  void reset(double[] output);

  /** Holds the input through one sample, and reads the outputs at its end. */
  void step(double[] input, double[] output);
}
