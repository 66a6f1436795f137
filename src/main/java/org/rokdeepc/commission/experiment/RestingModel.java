package org.rokdeepc.commission.experiment;

import java.util.Arrays;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.FreeRun;
import org.rokdeepc.cosim.FreeRunPlant;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.SampledModel;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;

/**
 * A learned model at the place where the plant rests.
 *
 * @param exogenous the resting inputs, then the disturbances
 */
public record RestingModel(Fit fit, double[] outputs, double[] exogenous) {
  private static final int FEW_SAMPLES = 5;
  private static final int LONG = 200;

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
    int samples = fit.lags().inputLags() + FEW_SAMPLES - 2;
    double[][] response = stepResponse(input, 1e-3 * reach, samples);
    double most = 0;
    for (int t = 1; t <= samples; t++) {
      for (int o = 0; o < outputs.length; o++) {
        double moved = response[t][o] - response[Math.max(0, t - FEW_SAMPLES)][o];
        most = Math.max(most, Math.abs(moved) / region.unit(o));
      }
    }
    return Double.isFinite(most) ? most : 0;
  }

  /** Whether no step of an input makes an output grow faster than an integrator's. */
  boolean isStable(Wiring wiring) {
    for (int c = 0; c < wiring.inputs().size(); c++) {
      double[][] response = stepResponse(c, 1e-3 * wiring.inputs().get(c).scale(), 2 * LONG);
      for (int o = 0; o < outputs.length; o++) {
        double[] y = DoubleArrays.column(response, o);
        if (!(Vectors.maxAbs(y) <= 2 * Vectors.maxAbs(Arrays.copyOf(y, LONG + 1)))) {
          return false;
        }
      }
    }
    return true;
  }

  /** By sample from 0 on and by output, per unit of a step of this size. */
  public double[][] stepResponse(int input, double size, int samples) {
    double[] stepped = exogenous.clone();
    stepped[input] += size;
    FreeRun held = start();
    FreeRun moved = start();
    double[][] response = new double[samples + 1][outputs.length];
    for (int t = 1; t <= samples; t++) {
      double[] y = held.step(exogenous);
      double[] other = moved.step(stepped);
      Arrays.setAll(response[t], o -> (other[o] - y[o]) / size);
    }
    return response;
  }
}
