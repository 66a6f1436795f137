package org.rokdeepc.commission.tune;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What {@code type: auto} tried, and what it chose.
 *
 * @param trialSamples the length of each trial on the plant; 0 where there was no plant to try on
 * @param plantSamples all that the plant ran for, data and trials together
 * @param reason in a sentence or two
 */
public record Choice(
    List<Candidate> candidates,
    Candidate winner,
    int trialSamples,
    int plantSamples,
    String reason) {
  /** The kinds of controller that compete. */
  public enum Kind {
    NARX_MPC,
    PID,
    ROKDEEPC;

    /** As {@code controller.type} spells it. */
    public String type() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * One controller and its trial.
   *
   * @param detail its model or its gains, in a few words
   * @param score the mean over the trial of each sample's cost, or without prices of its square
   *     root. Infinite where the trial ended early, and NaN where there was none
   * @param remark why it has no score or may not win; otherwise empty
   */
  public record Candidate(Kind kind, String detail, double score, String remark) {}

  /** The PID's trial, if it had one. */
  public Optional<Candidate> pid() {
    return candidates.stream()
        .filter(it -> it.kind() == Kind.PID && !Double.isNaN(it.score()))
        .findFirst();
  }
}
