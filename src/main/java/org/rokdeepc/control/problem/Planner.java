package org.rokdeepc.control.problem;

import java.util.Optional;
import org.rokdeepc.control.Guarantee;
import org.rokdeepc.control.Status;

/** Solves one method's control problem. */
public interface Planner {
  /**
   * Improves the plan, which comes in within the input limits and stays there. Where a subproblem's
   * output limits cannot be met, the status is {@link Status#OUTPUT_LIMITS_VIOLATED}.
   */
  void solve(Query query, Plan plan);

  /** Whether a plan may come in outside the input limits too. */
  default boolean admitsItsStart() {
    return false;
  }

  /** The cheap first part of {@link #solve}, which leaves a plan. Returns whether more is to do. */
  default boolean draft(Query query, Plan plan) {
    solve(query, plan);
    return false;
  }

  /** The rest, after a draft that returned true. */
  default void finish(Query query, Plan plan) {}

  /** Drops what earlier solves left to speed up the next. */
  void forget();

  /** The performance bound of the latest solve, for the methods that have one. */
  default Optional<Guarantee> bound(Query query, Plan plan) {
    return Optional.empty();
  }
}
