package org.rokdeepc.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.linalg.Dense;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Matrices;

/**
 * A trained controller without output limits, as numbers for another solver. With k the kernel's
 * values at the centres, it minimises uᵀRu + (B·k − r)ᵀQ(B·k − r) + kᵀWk, and the first move's
 * terms in the last input. It serves the exporter, and is no part of the supported API.
 *
 * @hidden
 * @param centres one per column
 * @param W its upper triangle; null when the method has none
 * @param observers one per output; none without offset-free tracking
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
public record Blueprint(
    ControllerSettings settings,
    TrainingSummary summary,
    Kernel kernel,
    double[][] centres,
    double[][] R,
    double[][] Q,
    double[][] B,
    @Nullable Dense W,
    double inputSpread,
    double tolerance,
    List<Observer> observers) {

  /**
   * The gains of one output's observer.
   *
   * @param integral the share of the shortfall by which the shift moves in a sample
   * @param shiftGrowth the most by which the shift's size may grow in a sample
   */
  public record Observer(
      double filter,
      double disturbance,
      double integral,
      double shiftGrowth,
      double largestShift) {}

  /** For RoKDeePC (35), kernel MPC and DeePC. DeePC has no spectrum. */
  static Blueprint of(
      PredictiveController controller,
      Problem problem,
      ReducedModel model,
      @Nullable Spectrum spectrum) {
    // The window itself is the linear kernel at the unit vectors.
    return new Blueprint(
        problem.settings,
        controller.summary(),
        spectrum == null ? new Kernel.Linear() : spectrum.kernel(),
        spectrum == null ? identity(model.B()[0].length) : spectrum.centres().X(),
        problem.R,
        withoutSlack(problem.Q, model.L()),
        model.B(),
        model.W(),
        problem.inputSpread,
        problem.tolerance,
        controller.observers());
  }

  /** The least ‖y + L·e‖²_Q + ‖e‖² is ‖F⁻¹·Q^½·y‖², where F·Fᵀ = I + Q^½·L·Lᵀ·Q^½. */
  private static double[][] withoutSlack(double[] Q, double[][] L) {
    int n = Q.length;
    double[][] wide = new double[n][n + L[0].length];
    for (int i = 0; i < n; i++) {
      wide[i][i] = 1;
      for (int j = 0; j < L[i].length; j++) {
        wide[i][n + j] = Math.sqrt(Q[i]) * L[i][j];
      }
    }
    double[][] weight = new double[n][n];
    for (double[] row : Factorizations.invertLower(Factorizations.lowerFactor(wide))) {
      for (int j = 0; j < n; j++) {
        row[j] *= Math.sqrt(Q[j]);
      }
      Matrices.addOuter(1, row, weight);
    }
    return weight;
  }

  private static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }
}
