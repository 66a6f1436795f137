package org.rokdeepc.control.deepc;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rokdeepc.control.Status;
import org.rokdeepc.control.formulation.StoredWindow;
import org.rokdeepc.control.formulation.Training;
import org.rokdeepc.control.formulation.WindowFormulation;
import org.rokdeepc.control.model.AffineFeatures;
import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.problem.Planner;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.control.solve.Solver;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.kernel.FeatureMap;
import org.rokdeepc.linalg.Dense;
import org.rokdeepc.linalg.Factorizations;

/** Regularised DeePC (11), which predicts by (4). */
public record DeePCFormulation(double lambdaG, double lambdaY) implements WindowFormulation {
  private static final int SETTLING_SAMPLES = 300;

  @Override
  public String label() {
    return "DeePC";
  }

  @Override
  public StoredWindow.Features storedFeatures(Training training) {
    return StoredWindow.Features.window();
  }

  @Override
  public String predictorLabel() {
    return "linear predictor";
  }

  /** (4): B = Y·X⁺. */
  @Override
  public ReducedModel predictorModel(Training training) {
    DataMatrices data = training.windows();
    return ReducedModel.rigid(windowItself(data), Factorizations.regress(data.Y(), data.X()));
  }

  /**
   * Regularised DeePC. The least λg‖g‖² + λy‖Y_P·g − y_ini‖² that yields z = col(x, y) is ‖F⁻¹z‖²,
   * where F·Fᵀ = Z·Zᵀ/λg + I/λy on the rows of Y_P, and Z = col(X, Y). A triangular F splits that
   * into a term in x alone and the slack. Disturbances get the slack of y_ini, since a smooth one
   * does not span its windows.
   */
  @Override
  public ReducedModel costModel(Training training) {
    DataMatrices data = training.windows();
    Task task = training.task;
    int[] measuredRows =
        IntStream.range(0, task.pastSize())
            .filter(i -> i >= task.firstPastOutput() || task.isDisturbance(i))
            .toArray();
    double[][] Z = Factorizations.lowerFactor(Factorizations.stack(data.X(), data.Y()));
    int all = Z.length;
    int n = data.X().length;
    double[][] padded = new double[all][all + measuredRows.length];
    for (int i = 0; i < all; i++) {
      for (int j = 0; j < all; j++) {
        padded[i][j] = Z[i][j] / Math.sqrt(lambdaG);
      }
    }
    for (int i = 0; i < measuredRows.length; i++) {
      padded[measuredRows[i]][all + i] = 1 / Math.sqrt(lambdaY);
    }
    double[][] F = Factorizations.lowerFactor(padded);
    double[][] inverse = Factorizations.invertLower(Factorizations.block(F, 0, n, 0, n));
    Dense W = new Dense(n, n);
    W.addGram(Dense.of(inverse), n);
    double[][] B = Factorizations.product(Factorizations.block(F, n, all, 0, n), inverse);
    return new ReducedModel(windowItself(data), B, Factorizations.block(F, n, all, n, all), W);
  }

  /** Its slack absorbs most of a reference step, as a run on its own predictor shows. */
  @Override
  public IntToDoubleFunction responses(Training training, Function<Problem, Planner> planners) {
    Task task = training.task.unlimited();
    Solver solver = new Solver(training.problem().forTask(task), planners);
    int outputs = task.outputs().size();
    double[] responses = new double[outputs];
    for (int c = 0; c < outputs; c++) {
      Arrays.fill(solver.query.past, 0);
      for (int i = 0; i < solver.query.reference.length; i++) {
        solver.query.reference[i] = i % outputs == c ? 1 : 0;
      }
      for (int t = 0; t < SETTLING_SAMPLES; t++) {
        solver.solve();
        task.advance(
            solver.query.past, solver.plan.inputs, solver.query.forecast, solver.plan.predicted, 0);
        System.arraycopy(
            solver.plan.inputs, 0, solver.query.lastInput, 0, solver.query.lastInput.length);
      }
      responses[c] = solver.plan.status == Status.OPTIMAL ? Math.abs(solver.plan.predicted[c]) : 1;
    }
    return output -> responses[output];
  }

  private static Supplier<FeatureMap> windowItself(DataMatrices data) {
    int pastSize = data.pastSize();
    int planSize = data.X().length - pastSize;
    return () -> AffineFeatures.identity(pastSize, planSize);
  }
}
