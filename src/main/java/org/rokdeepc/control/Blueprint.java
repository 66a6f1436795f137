package org.rokdeepc.control;

import org.rokdeepc.control.design.Design;
import org.rokdeepc.control.design.StoredNumbers;
import org.rokdeepc.control.design.Training;

/**
 * A trained controller as numbers for the C runtime. It serves the exporter, and is no part of the
 * supported API.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
public record Blueprint(TrainingSummary summary, StoredNumbers numbers) {
  static Blueprint of(Design design, Training training) {
    Design.Parts parts = design.parts(training);
    StoredNumbers numbers = new StoredNumbers();
    design.store(training, parts, numbers);
    return new Blueprint(TrainingSummary.of(parts, training), numbers);
  }
}
