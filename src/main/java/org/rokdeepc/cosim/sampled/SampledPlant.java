package org.rokdeepc.cosim.sampled;

/** A plant written in Java, in its own units. Each experiment gets a new one. */
public interface SampledPlant {
  /** The outputs as they are now, in the task's order. */
  double[] outputs();

  /**
   * Advances by one sample.
   *
   * @param inputs held through the sample, followed by any measured disturbances
   * @throws org.rokdeepc.support.RunFailedException if the plant cannot go on; that ends the
   *     experiment, as an output that is not finite does
   */
  void step(double[] inputs, double seconds);
}
