package org.rokdeepc.control;

import org.rokdeepc.data.Dataset;
import org.rokdeepc.kernel.FeatureMap;
import org.rokdeepc.linalg.Matrices;

/**
 * The explicit predictor behind a method: the kernel predictor (10) for the kernel methods, the
 * linear predictor (4) for DeePC, and the EDMD predictor for Koopman MPC. Not safe for several
 * threads.
 */
public final class Predictor {
  private final ControllerSettings settings;
  private final FeatureMap features;
  private final double[][] B;

  Predictor(ControllerSettings settings, ReducedModel model) {
    this.settings = settings;
    features = model.features().get();
    B = model.B();
  }

  /** Trains the predictor of the settings' method; weights and limits play no part. */
  public static Predictor train(ControllerSettings settings, Dataset data) {
    return new Trainer(data).predictor(settings);
  }

  /**
   * The outputs that follow the future inputs, in the plant's units. Beyond one horizon it predicts
   * from its own predictions, a horizon at a time. Arrays are indexed by sample, then by channel.
   *
   * @param pastInputs the last {@code pastWindow} inputs, oldest first
   * @param pastOutputs the outputs measured at the end of each of those samples
   */
  public double[][] predict(
      double[][] pastInputs, double[][] pastOutputs, double[][] futureInputs) {
    double[] past = new double[settings.pastSize()];
    double[] plan = new double[settings.planSize()];
    double[] outputs = new double[B.length];
    double[][] predicted = new double[futureInputs.length][];
    Scaling.past(settings, pastInputs, pastOutputs, past);
    for (int first = 0; first < futureInputs.length; first += settings.horizon()) {
      int count = Math.min(settings.horizon(), futureInputs.length - first);
      for (int t = 0; t < settings.horizon(); t++) {
        double[] input = futureInputs[first + Math.min(t, count - 1)];
        Scaling.scale(settings.inputs(), input, plan, t * settings.inputs().size());
      }
      features.setPast(past);
      Matrices.apply(B, features.evaluate(plan), outputs);
      System.arraycopy(Scaling.unstack(settings.outputs(), outputs), 0, predicted, first, count);
      for (int t = 0; t < count; t++) {
        Scaling.advance(settings, past, plan, outputs, t);
      }
    }
    return predicted;
  }
}
