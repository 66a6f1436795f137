package org.rokdeepc.control.formulation;

import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.model.Forecaster;
import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.problem.Scaling;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.kernel.FeatureMap;
import org.rokdeepc.linalg.Matrices;

/** Predicts a horizon at a time, and beyond the first from its own predictions. */
record WindowRollout(Task task, Forecaster forecaster, FeatureMap features, double[][] B)
    implements Formulation.Rollout {
  WindowRollout(Training training, ReducedModel model) {
    this(training.task, training.forecaster(), model.features().get(), model.B());
  }

  @Override
  public double[][] predict(
      double[][] pastInputs, double[][] pastOutputs, double[][] futureInputs) {
    double[] past = new double[task.pastSize()];
    double[] plan = new double[task.planSize()];
    double[] w = new double[task.forecastSize()];
    List<Channel> causes = task.causes();
    double[] outputs = new double[B.length];
    double[][] predicted = new double[futureInputs.length][];
    Scaling.past(task, pastInputs, pastOutputs, past);
    forecaster.readPast(pastInputs, past);
    for (int first = 0; first < futureInputs.length; first += task.horizon()) {
      int count = Math.min(task.horizon(), futureInputs.length - first);
      for (int t = 0; t < task.horizon(); t++) {
        double[] input = futureInputs[first + Math.min(t, count - 1)];
        Scaling.requireOneEach(causes, input);
        Scaling.scaleLeading(task.inputs(), input, plan, t * task.inputs().size());
        forecaster.read(input, task.inputs().size(), w, t * task.disturbances().size());
      }
      task.setForecast(past, w);
      features.setPast(past);
      Matrices.apply(B, features.evaluate(plan), outputs);
      System.arraycopy(Scaling.unstack(task.outputs(), outputs), 0, predicted, first, count);
      for (int t = 0; t < count; t++) {
        task.advance(past, plan, w, outputs, t);
      }
    }
    return predicted;
  }
}
