package org.rokdeepc.control.problem;

/** How a solve ended. The supported {@code Status} has the same names, and explains them. */
public enum Outcome {
  OPTIMAL,
  ITERATION_LIMIT,
  TIME_LIMIT,
  OUTPUT_LIMITS_VIOLATED,
  FAILED
}
