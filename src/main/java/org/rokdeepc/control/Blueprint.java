package org.rokdeepc.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.control.design.Design;
import org.rokdeepc.control.design.Training;
import org.rokdeepc.control.design.WindowDesign;
import org.rokdeepc.control.estimate.ObserverGains;
import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.model.Spectrum;
import org.rokdeepc.control.problem.Problem;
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
    List<ObserverGains> observers) {
  /** For RoKDeePC (35), kernel MPC and DeePC. DeePC has no spectrum. */
  static Blueprint of(ControllerSettings settings, Training training) {
    WindowDesign design = (WindowDesign) settings.method().design();
    Design.Parts parts = design.parts(training);
    ReducedModel model = design.costModel(training);
    Problem problem = training.problem();
    // The window itself is the linear kernel at the unit vectors.
    return new Blueprint(
        settings,
        TrainingSummary.of(parts, training),
        parts.spectrum().map(Spectrum::kernel).orElse(new Kernel.Linear()),
        parts.spectrum().map(it -> it.centres().X()).orElseGet(() -> identity(model.B()[0].length)),
        problem.R,
        withoutSlack(problem.Q, model.L()),
        model.B(),
        model.W(),
        problem.inputSpread,
        problem.tolerance,
        parts.observers());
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
