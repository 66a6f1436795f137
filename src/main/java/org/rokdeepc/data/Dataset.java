package org.rokdeepc.data;

import java.util.List;
import org.rokdeepc.support.InvalidInputException;

/**
 * The training data: one or more experiments on the same plant, in its own units. No window of a
 * data matrix spans two experiments, so several make a mosaic matrix.
 */
public record Dataset(List<Experiment> experiments) {
  public Dataset {
    experiments = List.copyOf(experiments);
    if (experiments.isEmpty()) {
      throw new InvalidInputException("the data has no experiments. Give at least one.");
    }
    Experiment first = experiments.get(0);
    for (Experiment other : experiments) {
      if (other.inputCount() != first.inputCount() || other.outputCount() != first.outputCount()) {
        throw new InvalidInputException(
            "one experiment has %d inputs and %d outputs, another %d and %d. Give all the same channels."
                .formatted(
                    first.inputCount(),
                    first.outputCount(),
                    other.inputCount(),
                    other.outputCount()));
      }
    }
  }

  public static Dataset of(Experiment... experiments) {
    return new Dataset(List.of(experiments));
  }

  public int inputCount() {
    return experiments.get(0).inputCount();
  }

  public int outputCount() {
    return experiments.get(0).outputCount();
  }

  /** The samples of all experiments together. */
  public int samples() {
    return experiments.stream().mapToInt(Experiment::length).sum();
  }
}
