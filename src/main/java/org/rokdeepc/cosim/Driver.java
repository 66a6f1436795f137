package org.rokdeepc.cosim;

/** Decides the plant's inputs, row by row: an excitation, a controller, or both. */
public interface Driver {
  /** Returns when the row's outputs may be read. */
  default void await(int row) {}

  /** Whether this row is to be the last, before the clock's end. */
  default boolean ends(int row, double[] measured) {
    return false;
  }

  /** What is measured is the outputs, and then the disturbances. */
  void decide(int row, double[] measured, double[] input);
}
