package org.rokdeepc.control.estimate;

import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.kernel.FeatureMap;
import org.rokdeepc.linalg.Vectors;

/** The paper's state: the last inputs and measurements as they are. */
public final class PastWindow implements Estimator {
  private final Task task;
  private final FeatureMap features;
  private final double[][] B;
  private final double[] heldPlan;

  public PastWindow(Task task, ReducedModel model) {
    this.task = task;
    features = model.features().get();
    B = model.B();
    heldPlan = new double[task.planSize()];
  }

  @Override
  public void predictHeld(Sample sample, double[] past) {
    for (int i = 0; i < heldPlan.length; i++) {
      heldPlan[i] = sample.input[i % sample.input.length];
    }
    features.setPast(past);
    double[] k = features.evaluate(heldPlan);
    for (int c = 0; c < sample.predicted.length; c++) {
      sample.predicted[c] = Vectors.dot(B[c], k);
    }
  }

  /** The inputs start at their offsets, unless the plant is known to have had others. */
  @Override
  public void start(Sample rest, double[] past) {
    for (int i = 0; rest.overridden && i < task.firstPastOutput(); i += task.causeCount()) {
      System.arraycopy(rest.input, 0, past, i, rest.input.length);
    }
    for (int i = task.inputs().size(); i < task.firstPastOutput(); i += task.causeCount()) {
      System.arraycopy(rest.disturbance, 0, past, i, rest.disturbance.length);
    }
    for (int i = task.firstPastOutput(); i < task.stateSize(); i += rest.output.length) {
      System.arraycopy(rest.output, 0, past, i, rest.output.length);
    }
  }

  /** A missing measurement is replaced by its prediction, or else by the one before. */
  @Override
  public void update(Sample sample, double[] past) {
    double[] y = sample.output;
    for (int c = 0; c < y.length; c++) {
      if (!Double.isFinite(y[c])) {
        y[c] =
            Double.isFinite(sample.predicted[c])
                ? sample.predicted[c]
                : past[task.stateSize() - y.length + c];
      }
    }
    task.advance(past, sample.input, sample.disturbance, y, 0);
  }
}
