package org.rokdeepc.control;

import org.rokdeepc.control.formulation.Formulation;
import org.rokdeepc.data.Dataset;

/**
 * The explicit predictor behind a method: the kernel predictor (10) for the kernel methods, the
 * linear predictor (4) for DeePC, and the EDMD predictor for Koopman MPC. Not safe for several
 * threads.
 */
public final class Predictor {
  private final Formulation.Rollout rollout;

  Predictor(Formulation.Rollout rollout) {
    this.rollout = rollout;
  }

  /** Trains the predictor of the settings' method; weights and limits play no part. */
  public static Predictor train(ControllerSettings settings, Dataset data) {
    return new Trainer(data).predictor(settings);
  }

  /**
   * The outputs that follow the future inputs, in the plant's units. Beyond one horizon it predicts
   * from its own predictions, a horizon at a time. Arrays are indexed by sample, then by channel.
   * Measured disturbances follow the inputs in each sample, as in the data.
   *
   * @param pastInputs the last {@code pastWindow} inputs, oldest first
   * @param pastOutputs the outputs measured at the end of each of those samples
   */
  public double[][] predict(
      double[][] pastInputs, double[][] pastOutputs, double[][] futureInputs) {
    return rollout.predict(pastInputs, pastOutputs, futureInputs);
  }
}
