package org.rokdeepc.control;

/**
 * A quantity of one input or output that changes with time. A controller is told its values in the
 * rows of the reference: see {@link Controller#step(double[], double[][], double[])}.
 */
public record Schedule(String signal, Quantity quantity) {
  /** What changes. Limits, prices and references are in the plant's units. */
  public enum Quantity {
    /** Holds beside the signal's own min, as {@link #UPPER_LIMIT} does beside its max. */
    LOWER_LIMIT("lowerLimit", "run.limits"),
    UPPER_LIMIT("upperLimit", "run.limits"),
    /** A cost per sample and per unit of the signal. */
    PRICE("price", "run.prices"),
    /** An output's, in place of that of the {@link Weights}. Only its present value counts. */
    WEIGHT("scheduledWeight", "run.weights"),
    /** An input's: its weight draws it there, in place of its offset. */
    REFERENCE("reference", "run.reference for an input");

    private final String word;
    private final String key;

    Quantity(String word, String key) {
      this.word = word;
      this.key = key;
    }

    /** Where a scenario gives it. */
    public String key() {
      return key;
    }

    public boolean isLimit() {
      return this == LOWER_LIMIT || this == UPPER_LIMIT;
    }
  }

  /** Of its column in a trajectory, and of its input on a block: "T.upperLimit". */
  public String name() {
    return signal + "." + quantity.word;
  }
}
