package org.rokdeepc.control;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.control.solve.Solver;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;

/**
 * The data of a shipped scenario with one input and one output, and the solves that its closed loop
 * asked for, on scaled signals. Every solver replays the same ones.
 */
record Workload(ControllerSettings settings, Dataset data, double[][] pasts, double[] references) {
  static Workload of(String name) {
    Scenario scenario = ScenarioSource.read(Path.of("scenarios", name + ".yaml")).resolve();
    ControllerSettings settings = scenario.controller();
    try (PlantModel plant = scenario.openPlant()) {
      Dataset data = Designer.gather(scenario.task(), Optional.of(plant), Progress.NONE).dataset(0);
      ClosedLoop loop =
          scenario.closeLoop(plant, PredictiveController.train(settings, data), Progress.NONE);
      Trajectory rows = loop.trajectory();
      int window = settings.pastWindow();
      double[][] pasts = new double[loop.solves().size()][2 * window];
      double[] references = new double[pasts.length];
      Channel input = settings.inputs().get(0);
      Channel output = settings.outputs().get(0);
      for (int k = 0; k < pasts.length; k++) {
        for (int t = 0; t < window; t++) {
          int row = k - window + t;
          pasts[k][t] = row < 0 ? 0 : input.scaled(rows.inputs().get(0).values()[row]);
          pasts[k][window + t] =
              output.scaled(rows.measured().get(0).values()[Math.max(0, row + 1)]);
        }
        references[k] = output.scaled(rows.references().get(0).values()[k]);
      }
      return new Workload(settings, data, pasts, references);
    }
  }

  /** Solves the k-th query from the solver's last plan, shifted, and returns the first input. */
  double solve(Solver solver, int k) {
    Vectors.copy(pasts[k], solver.query.past);
    Arrays.fill(solver.query.reference, references[k]);
    solver.query.lastInput[0] = pasts[k][settings.pastWindow() - 1];
    solver.plan.shift(1, 1);
    solver.solve();
    return solver.plan.inputs[0];
  }
}
