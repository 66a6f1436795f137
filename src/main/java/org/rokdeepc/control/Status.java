package org.rokdeepc.control;

import java.util.Locale;

/** How a solve ended. Whatever the status, the inputs are finite and within their limits. */
public enum Status {
  /** A local optimum, to the tolerance. */
  OPTIMAL,
  /**
   * The best plan found, short of the tolerance: the iterations ran out, or a line search or a
   * quadratic program made no progress.
   */
  ITERATION_LIMIT,
  /** The best plan found within the time budget. */
  TIME_LIMIT,
  /** No allowed input keeps the predicted outputs within their limits; the plan violates least. */
  OUTPUT_LIMITS_VIOLATED,
  /**
   * No plan: no reading was left, a reference was not finite, or the kernel overflowed. The last
   * input is held.
   */
  FAILED,
  /** A reading was missing or implausible, and the plan rests on its prediction instead. */
  READING_SET_ASIDE;

  /** As written in results, such as {@code iteration-limit}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
