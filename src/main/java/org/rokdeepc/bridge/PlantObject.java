package org.rokdeepc.bridge;

/** A plant that is one object in another language. A call that fails there cancels the study. */
public interface PlantObject {
  String name();

  /** Goes back to the start, and returns the outputs, followed by any measured disturbances. */
  double[] reset();

  /** The same after one more sample. */
  double[] step(double[] inputs);

  /** Whether it has a number of this name. */
  boolean has(String attribute);

  double get(String attribute);

  void set(String attribute, double value);
}
