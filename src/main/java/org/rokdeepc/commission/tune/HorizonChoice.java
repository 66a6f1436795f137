package org.rokdeepc.commission.tune;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.rokdeepc.commission.experiment.RestingModel;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.FreeRun;

/** Lengthens the horizon of narx-mpc for as long as that lowers the cost on its own model. */
record HorizonChoice(RestingModel model, Trainer trainer, IntFunction<TrialTask> tasks) {
  /** The share by which twice the horizon must lower the cost. */
  private static final double WORTH_IT = 0.02;

  /** The task is stretched with the horizon, so that a slow plant has time to follow. */
  private static final int HORIZONS_PER_TASK = 7;

  private static final SolverSettings ROUGH =
      SolverSettings.DEFAULT.withTolerance(1e-3).withMaxIterations(8);

  int from(ControllerSettings start) {
    int longest = ControllerSettings.longestHorizon(start.inputs().size(), start.outputs().size());
    int horizon = start.horizon();
    while (2 * horizon <= longest) {
      int samples = HORIZONS_PER_TASK * horizon;
      if (!(cost(start, 2 * horizon, samples) < (1 - WORTH_IT) * cost(start, horizon, samples))) {
        break;
      }
      horizon *= 2;
    }
    return horizon;
  }

  /** Of another model and horizon, on a task that is long enough for the settings' own. */
  double cost(ControllerSettings settings, Fit other, int horizon) {
    return new HorizonChoice(model, trainer.withModel(other), tasks)
        .cost(settings, horizon, HORIZONS_PER_TASK * settings.horizon());
  }

  private double cost(ControllerSettings settings, int horizon, int samples) {
    SolverSettings solver = ROUGH.withRealTime(settings.solver().realTime());
    Controller controller =
        trainer.controller(settings.toBuilder().horizon(horizon).solver(solver).build());
    controller.adapt(false);
    TrialTask trial = tasks.apply(samples);
    FreeRun plant = model.start();
    int m = settings.inputs().size();
    int p = settings.outputs().size();
    double[] exogenous = model.exogenous().clone();
    double[] measured = Arrays.copyOf(model.outputs(), p + exogenous.length - m);
    System.arraycopy(exogenous, m, measured, p, exogenous.length - m);
    double[] reference = new double[p];
    double sum = 0;
    for (int t = 0; t < samples; t++) {
      int row = t;
      Arrays.setAll(reference, o -> trial.reference(o, row));
      double[] input = controller.step(measured, reference);
      double cost = 0;
      for (int c = 0; c < m; c++) {
        double move = (input[c] - exogenous[c]) / settings.inputs().get(c).scale();
        cost += settings.weights().inputRate(c) * move * move;
        exogenous[c] = input[c];
      }
      System.arraycopy(plant.step(exogenous), 0, measured, 0, p);
      for (int o = 0; o < p; o++) {
        double error = (measured[o] - reference[o]) / settings.outputs().get(o).scale();
        cost += settings.weights().output(o) * error * error;
      }
      sum += Math.sqrt(cost);
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }
}
