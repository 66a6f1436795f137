package org.rokdeepc.control;

import org.rokdeepc.control.estimate.Resonators;
import org.rokdeepc.control.formulation.Formulation;
import org.rokdeepc.control.formulation.StoredNumbers;
import org.rokdeepc.control.formulation.Training;

/**
 * A trained controller as numbers for the C runtime. It serves the exporter, and is no part of the
 * supported API.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
public record Blueprint(TrainingSummary summary, StoredNumbers numbers) {
  static Blueprint of(Formulation formulation, Training training, double[] plausibleJumps) {
    Formulation.Parts parts = formulation.parts(training);
    StoredNumbers numbers = new StoredNumbers();
    formulation.store(training, parts, numbers);
    if (plausibleJumps.length > 0) {
      numbers.addSection(StoredNumbers.Section.PLAUSIBLE_JUMPS, it -> it.add(plausibleJumps));
    }
    if (training.task.periodic().isPresent()) {
      double[] resonators = new Resonators(parts.solvers().get().problem).numbers();
      numbers.addSection(StoredNumbers.Section.RESONATORS, it -> it.add(resonators));
    }
    return new Blueprint(TrainingSummary.of(parts, training), numbers);
  }
}
