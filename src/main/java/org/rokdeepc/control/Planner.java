package org.rokdeepc.control;

import java.util.Optional;

/** Solves one method's control problem. */
interface Planner {
  /**
   * Improves the plan, which comes in within the input limits and stays there. Where a subproblem's
   * output limits cannot be met, the status is {@link Status#OUTPUT_LIMITS_VIOLATED}.
   */
  void solve(Query query, Plan plan);

  /** Drops what earlier solves left to speed up the next. */
  void forget();

  /** The performance bound of the latest solve, for the methods that have one. */
  default Optional<Guarantee> guarantee(Query query, Plan plan) {
    return Optional.empty();
  }
}
