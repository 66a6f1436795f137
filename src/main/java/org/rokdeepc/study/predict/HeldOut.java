package org.rokdeepc.study.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntBinaryOperator;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.support.InvalidInputException;

/**
 * A log, split into a part to train on and spans at its end to predict.
 *
 * @param spans in the order of the log; they share no sample with each other or the training
 * @param description which samples those are, counted from 1
 */
public record HeldOut(Dataset training, List<Span> spans, String description) {
  private static final int USUAL_FRACTION = 5;
  private static final int MOST_NAMED_PARTS = 3;

  /** The samples of an experiment from {@code from} up to but not including {@code to}. */
  public record Span(int experiment, int from, int to) {}

  /**
   * Spans of one length, in at most half of the log.
   *
   * @param count how many; by default those that fit in a fifth of the log, or one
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
    return cut(log, (left, taken) -> left >= length && taken < wanted * length ? length : 0);
  }

  /** The last fifth, in spans as long as the experiments allow and longer than the past window. */
  static HeldOut lastFifth(Dataset log, int window) {
    int wanted = Math.max(log.samples() / USUAL_FRACTION, 2 * window);
    HeldOut split =
        cut(
            log,
            (left, taken) -> {
              int length = Math.min(left, Math.min(wanted, log.samples() / 2) - taken);
              return length > window ? length : 0;
            });
    if (split.spans().isEmpty()) {
      throw new InvalidInputException(
          "the log's %s samples leave none to predict after a past window of %s. Log more, or name another log as data.validation."
              .formatted(log.samples(), window));
    }
    return split;
  }

  /**
   * @param next the length of the next span or 0, from the samples that an experiment has left and
   *     those held out so far
   */
  private static HeldOut cut(Dataset log, IntBinaryOperator next) {
    List<Experiment> training = new ArrayList<>();
    List<Span> spans = new ArrayList<>();
    List<String> parts = new ArrayList<>();
    int taken = 0;
    for (int index = log.experiments().size() - 1; index >= 0; index--) {
      Experiment experiment = log.experiments().get(index);
      int end = experiment.length();
      for (int length = next.applyAsInt(end, taken);
          length > 0;
          length = next.applyAsInt(end, taken)) {
        spans.add(0, new Span(index, end - length, end));
        end -= length;
        taken += length;
      }
      if (end > 0) {
        training.add(0, experiment.slice(0, end));
      }
      if (end < experiment.length()) {
        String of = log.experiments().size() > 1 ? " of experiment " + (index + 1) : "";
        parts.add(0, "samples " + (end + 1) + " to " + experiment.length() + of);
      }
    }
    String description =
        parts.size() > MOST_NAMED_PARTS
            ? parts.get(0) + " and the ends of " + (parts.size() - 1) + " later ones"
            : String.join(", ", parts);
    return new HeldOut(new Dataset(training), spans, description);
  }
}
