package org.rokdeepc.study.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.support.InvalidInputException;

/**
 * A log, split into a part to train on and stretches from its end to predict.
 *
 * @param stretches in the order of the log; they share no sample with each other or the training
 * @param description which samples those are, counted from 1
 */
public record HeldOut(Dataset training, List<Experiment> stretches, String description) {
  private static final int USUAL_FRACTION = 5;
  private static final int MOST_NAMED_PARTS = 3;

  /**
   * Holds out at most half of the log.
   *
   * @param count how many stretches; by default those that fit in a fifth of the log, or one
   */
  public static HeldOut of(Dataset log, int length, OptionalInt count) {
    int fitting = log.experiments().stream().mapToInt(part -> part.length() / length).sum();
    int most = Math.min(fitting, log.samples() / 2 / length);
    int wanted = count.orElse(Math.max(1, Math.min(most, log.samples() / USUAL_FRACTION / length)));
    if (wanted > most) {
      throw new InvalidInputException(
          "half of the log's %s samples has room for %s stretches of %s (past window and steps), not for %s. Lower --steps or --repeats, or log more."
              .formatted(log.samples(), most, length, wanted));
    }
    List<Experiment> training = new ArrayList<>();
    List<Experiment> stretches = new ArrayList<>();
    List<String> parts = new ArrayList<>();
    for (int number = log.experiments().size(); number >= 1; number--) {
      Experiment experiment = log.experiments().get(number - 1);
      int end = experiment.length();
      for (; end >= length && stretches.size() < wanted; end -= length) {
        stretches.add(0, experiment.slice(end - length, end));
      }
      if (end > 0) {
        training.add(0, experiment.slice(0, end));
      }
      if (end < experiment.length()) {
        String of = log.experiments().size() > 1 ? " of experiment " + number : "";
        parts.add(0, "samples " + (end + 1) + " to " + experiment.length() + of);
      }
    }
    String description =
        parts.size() > MOST_NAMED_PARTS
            ? parts.get(0) + " and the ends of " + (parts.size() - 1) + " later ones"
            : String.join(", ", parts);
    return new HeldOut(new Dataset(training), stretches, description);
  }
}
