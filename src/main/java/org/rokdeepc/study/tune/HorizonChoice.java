package org.rokdeepc.study.tune;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.PredictiveController;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.FreeRun;

/** Lengthens the horizon of narx-mpc for as long as that lowers the cost on its own model. */
final class HorizonChoice {
  /** The share by which twice the horizon must lower the cost. */
  private static final double WORTH_IT = 0.02;

  private HorizonChoice() {}

  /** The task's steps are stretched with the horizon, so that a slow plant has time to follow. */
  static ControllerSettings of(
      ControllerSettings start,
      Fit fit,
      Trainer trainer,
      double[] exogenous,
      IntFunction<TrialTask> tasks,
      double[] rest) {
    int longest = ControllerSettings.longestHorizon(start.inputs().size(), start.outputs().size());
    ControllerSettings best = start;
    while (2 * best.horizon() <= longest) {
      int samples = 7 * best.horizon();
      TrialTask task = tasks.apply(samples);
      ToDoubleFunction<ControllerSettings> cost =
          settings ->
              cost(
                  trainer.controller(
                      settings.toBuilder()
                          .solver(SolverSettings.DEFAULT.withTolerance(1e-3).withMaxIterations(8))
                          .build()),
                  FreeRun.resting(fit.model(), rest, exogenous),
                  task,
                  samples,
                  rest,
                  exogenous.clone());
      ControllerSettings longer = best.toBuilder().horizon(2 * best.horizon()).build();
      if (!(cost.applyAsDouble(longer) < (1 - WORTH_IT) * cost.applyAsDouble(best))) {
        break;
      }
      best = longer;
    }
    return best;
  }

  private static double cost(
      PredictiveController controller,
      FreeRun model,
      TrialTask task,
      int samples,
      double[] rest,
      double[] exogenous) {
    ControllerSettings settings = controller.settings();
    int m = settings.inputs().size();
    double[] measured = Arrays.copyOf(rest, rest.length + exogenous.length - m);
    System.arraycopy(exogenous, m, measured, rest.length, exogenous.length - m);
    double[] reference = new double[rest.length];
    double sum = 0;
    for (int t = 0; t < samples; t++) {
      int row = t;
      Arrays.setAll(reference, o -> task.reference(o, row));
      double[] input = controller.step(measured, reference);
      double cost = 0;
      for (int c = 0; c < m; c++) {
        cost +=
            settings.weights().inputRate(c)
                * Math.pow((input[c] - exogenous[c]) / settings.inputs().get(c).scale(), 2);
        exogenous[c] = input[c];
      }
      System.arraycopy(model.step(exogenous), 0, measured, 0, rest.length);
      for (int o = 0; o < rest.length; o++) {
        cost +=
            settings.weights().output(o)
                * Math.pow((measured[o] - reference[o]) / settings.outputs().get(o).scale(), 2);
      }
      sum += Math.sqrt(cost);
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }
}
