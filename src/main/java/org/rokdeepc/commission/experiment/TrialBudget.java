package org.rokdeepc.commission.experiment;

import org.rokdeepc.support.Numbers;

/**
 * The part of the plant's samples that is kept for trials of controllers.
 *
 * @param count how many trials
 * @param samples of each, without the wait for the plant to start
 */
public record TrialBudget(int count, int samples) {
  private static final int TRIALS = 4;
  private static final double SHARE_EACH = 0.056;
  private static final int SHORTEST = 40;
  private static final int LONGEST = 600;

  /**
   * From a wait of this share of all samples on, only a predictive controller and the PID are
   * tried.
   */
  private static final double COSTLY_WAIT = 0.02;

  public static TrialBudget of(int allSamples, int startUpSamples) {
    return new TrialBudget(
        startUpSamples > COSTLY_WAIT * allSamples ? 2 : TRIALS,
        (int) Numbers.clamp(Math.rint(SHARE_EACH * allSamples), SHORTEST, LONGEST));
  }

  int total(int startUpSamples) {
    return count * (samples + startUpSamples);
  }
}
