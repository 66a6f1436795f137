package org.rokdeepc.cosim;

import org.rokdeepc.control.identify.FreeRun;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.cosim.sampled.SampledPlant;

/** A learned model in the place of a plant. It starts at rest. */
public class FreeRunPlant implements SampledPlant {
  private final FreeRun run;
  private double[] outputs;

  public FreeRunPlant(NarxModel model, double[] outputs, double[] causes) {
    this.outputs = outputs;
    run = FreeRun.resting(model, outputs, causes);
  }

  @Override
  public double[] outputs() {
    return outputs;
  }

  @Override
  public void step(double[] inputs, double seconds) {
    outputs = run.step(inputs);
  }
}
