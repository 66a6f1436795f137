package org.rokdeepc.control;

import java.util.List;
import java.util.Optional;
import org.rokdeepc.control.formulation.Formulation;
import org.rokdeepc.control.formulation.Training;

/**
 * What training made of the data.
 *
 * @param columns H, the windows trained on
 * @param approximation the low-rank form, where one stands in for the Gram matrix
 * @param observerGains the gains in use for each output; empty without the observer
 * @param warnings what is doubtful about the data or the settings, each with its remedy
 */
public record TrainingSummary(
    int columns,
    Optional<Approximation> approximation,
    List<OffsetFree> observerGains,
    List<String> warnings) {
  /**
   * A low-rank form.
   *
   * @param rank its landmarks
   * @param error the share of the Gram matrix's trace that it leaves out
   */
  public record Approximation(int rank, double error) {}

  public TrainingSummary {
    observerGains = List.copyOf(observerGains);
    warnings = List.copyOf(warnings);
  }

  static TrainingSummary of(Formulation.Parts parts, Training training) {
    return new TrainingSummary(
        parts.columns(),
        parts
            .spectrum()
            .filter(any -> training.isLowRank())
            .map(used -> new Approximation(used.centres().columns(), used.traceLeftOut())),
        parts.observers().stream()
            .map(it -> OffsetFree.of(it.filter(), it.disturbance(), it.integral()))
            .toList(),
        parts.warnings());
  }
}
