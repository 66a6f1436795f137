package org.rokdeepc.control;

import java.util.Map;
import java.util.Optional;

/** A feedback law, called once per sample in the plant's units. Not safe for several threads. */
public interface Controller {
  /**
   * Decides the input to hold through the coming sample.
   *
   * @param measured the outputs read now, followed by any measured disturbances
   * @param reference row i is the target for the outputs i + 1 samples from now; the last row is
   *     held for the rest of the horizon, so one row is a constant reference. A row may go on with
   *     a forecast of the disturbances for that instant; without one, or at a NaN, the value before
   *     is held. After that it may go on with the {@link ControllerSettings#schedules()}, held
   *     likewise: an output's for that instant, and an input's for the sample that ends there
   * @param input receives the input
   */
  void step(double[] measured, double[][] reference, double[] input);

  /** The input for the coming sample, with the reference held over the horizon. */
  default double[] step(double[] measured, double[] reference) {
    double[] input = new double[inputCount()];
    step(measured, new double[][] {reference}, input);
    return input;
  }

  /**
   * Says what the plant really receives in the coming sample, where that is not what the last step
   * returned: in manual mode, or behind an outer limit. The next step then goes on from there.
   */
  default void applied(double[] input) {}

  /**
   * Switches manual mode on or off. In it a step follows the plant without acting: it returns the
   * input last {@link #applied}, within its limits, and control later resumes without a bump. A
   * controller that has no such mode goes on deciding.
   */
  default void manual(boolean on) {}

  /** Freezes learning, or lets it go on, in a controller that learns while it runs. */
  default void adapt(boolean on) {}

  /**
   * What it has learned while running: {@code INPUT.gainEstimate}, {@code INPUT.lagEstimate} in
   * samples, and {@code paceEstimate}. Empty for a controller that does not learn.
   */
  default Map<String, Double> estimates() {
    return Map.of();
  }

  /** Whether the latest step acted without a reading that it had set aside. */
  default boolean readingSetAside() {
    return false;
  }

  int inputCount();

  /**
   * The solve of the latest step; empty when that step only went on with an earlier plan. Its
   * diagnostics are worked out here, so that {@code step} does not pay for them.
   */
  Optional<Solution> lastSolution();

  /** As {@link #lastSolution()} at next to no cost, since it may leave the diagnostics out. */
  default Optional<Solution> lastPlan() {
    return lastSolution();
  }
}
