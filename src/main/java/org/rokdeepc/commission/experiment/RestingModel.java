package org.rokdeepc.commission.experiment;

import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.FreeRun;
import org.rokdeepc.cosim.FreeRunPlant;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.SampledModel;
import org.rokdeepc.cosim.Wiring;

/**
 * A learned model at the place where the plant rests.
 *
 * @param exogenous the resting inputs, then the disturbances
 */
public record RestingModel(Fit fit, double[] outputs, double[] exogenous) {
  private static final int FEW_SAMPLES = 5;

  /** The disturbances are those of a sample of the data's input columns. */
  public static RestingModel of(Fit fit, Wiring wiring, double[] outputs, double[] sample) {
    double[] exogenous = sample.clone();
    double[] resting = wiring.restingInputs();
    System.arraycopy(resting, 0, exogenous, 0, resting.length);
    return new RestingModel(fit, outputs, exogenous);
  }

  /** As a plant. The model has the input delay built in, so its wiring must have none. */
  public PlantModel asPlant(Wiring wiring) {
    return new SampledModel(
        "the learned model",
        wiring,
        exogenous,
        signal -> "",
        (causes, clock, warnings) -> new FreeRunPlant(fit.model(), outputs, exogenous));
  }

  public FreeRun start() {
    return FreeRun.resting(fit.model(), outputs, exogenous);
  }

  /**
   * By how many of its units a step of one input moves an output within a few samples, dead time
   * aside, per unit of the step.
   *
   * @param reach a large change of that input
   */
  public double strength(int input, double reach, OperatingRegion region) {
    double size = 1e-3 * reach;
    double[] stepped = exogenous.clone();
    stepped[input] += size;
    FreeRun held = start();
    FreeRun moved = start();
    int samples = fit.lags().inputLags() + FEW_SAMPLES - 2;
    double[][] apart = new double[samples + 1][outputs.length];
    double most = 0;
    for (int t = 1; t <= samples; t++) {
      double[] y = held.step(exogenous);
      double[] other = moved.step(stepped);
      for (int o = 0; o < y.length; o++) {
        apart[t][o] = (other[o] - y[o]) / region.unit(o) / size;
        most = Math.max(most, Math.abs(apart[t][o] - apart[Math.max(0, t - FEW_SAMPLES)][o]));
      }
    }
    return Double.isFinite(most) ? most : 0;
  }
}
