package org.rokdeepc.control.design;

import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.problem.Scaling;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.kernel.FeatureMap;
import org.rokdeepc.linalg.Matrices;

/** Predicts a horizon at a time, and beyond the first from its own predictions. */
record WindowRollout(Task task, FeatureMap features, double[][] B) implements Design.Rollout {
  WindowRollout(Task task, ReducedModel model) {
    this(task, model.features().get(), model.B());
  }

  @Override
  public double[][] predict(
      double[][] pastInputs, double[][] pastOutputs, double[][] futureInputs) {
    double[] past = new double[task.pastSize()];
    double[] plan = new double[task.planSize()];
    double[] outputs = new double[B.length];
    double[][] predicted = new double[futureInputs.length][];
    Scaling.past(task, pastInputs, pastOutputs, past);
    for (int first = 0; first < futureInputs.length; first += task.horizon()) {
      int count = Math.min(task.horizon(), futureInputs.length - first);
      for (int t = 0; t < task.horizon(); t++) {
        double[] input = futureInputs[first + Math.min(t, count - 1)];
        Scaling.scale(task.inputs(), input, plan, t * task.inputs().size());
      }
      features.setPast(past);
      Matrices.apply(B, features.evaluate(plan), outputs);
      System.arraycopy(Scaling.unstack(task.outputs(), outputs), 0, predicted, first, count);
      for (int t = 0; t < count; t++) {
        task.advance(past, plan, outputs, t);
      }
    }
    return predicted;
  }
}
