package org.rokdeepc.control.estimate;

import org.rokdeepc.control.problem.Query;

/** Keeps the state from which a plan starts, on scaled signals. */
public interface Estimator {
  /** One sample, as the controller went through it. It is filled anew each time. */
  final class Sample {
    /** Held through the sample. */
    public final double[] input;

    /** The measured disturbances at its start, when the input was decided. Always finite. */
    public final double[] disturbance;

    /** The same at its end. */
    public final double[] laterDisturbance;

    /** Measured at its end; an entry that is not finite is missing. */
    public final double[] output;

    /** What the plan expected of the output, and what it aimed at; NaN where unknown. */
    public final double[] predicted;

    public final double[] target;

    /** Whether a limit shaped the input. */
    public boolean limited;

    /** Whether the plant received another input than the controller's. */
    public boolean overridden;

    /** Whether the controller stood by in manual mode. */
    public boolean manual;

    /** Whether the user has switched learning off. */
    public boolean frozen;

    public Sample(double[] input, int outputs, int disturbances) {
      this.input = input;
      disturbance = new double[disturbances];
      laterDisturbance = new double[disturbances];
      output = new double[outputs];
      predicted = new double[outputs];
      target = new double[outputs];
    }
  }

  /** Takes the plant to have rested at this input, disturbance and output. */
  void start(Sample rest, double[] state);

  void update(Sample sample, double[] state);

  /** Replaces the plan's prediction by one for the sample's input, where it uses predictions. */
  default void predictHeld(Sample sample, double[] state) {}

  /** Drops what it has learned from the plans. */
  default void forget() {}

  /** Allows for the estimated disturbances in a query whose reference is set. */
  default void correct(Query query) {}

  /** Fills the query's own state from its past window alone. For a new estimator. */
  default void replay(Query query) {}

  /** What it has learned of the plant, in the order of the controller's estimates; or nothing. */
  default double[] estimates() {
    return new double[0];
  }
}
