package org.rokdeepc.control.narx;

/**
 * The primal-dual active-set method: holds the limits that pushed or were passed, and lets the
 * others go. From the last solve's multipliers that mostly takes a step or two, but it need not
 * converge.
 */
final class ActiveSetGuess {
  private static final int MOST_GUESSES = 5;

  private ActiveSetGuess() {}

  /** Tells whether the optimality conditions hold, to a tolerance on the rows. */
  static boolean solve(NewtonStep newton, double tolerance) {
    double[] multipliers = newton.multipliers;
    for (int guess = 0; guess < MOST_GUESSES; guess++) {
      for (int i = 0; i < multipliers.length; i++) {
        boolean active =
            Double.isFinite(newton.excesses[i])
                && (multipliers[i] > 0 || newton.excesses[i] > tolerance);
        newton.stiffnesses[i] = active ? 1 / newton.softness(i) : 0;
        newton.pulls[i] = multipliers[i] + newton.stiffnesses[i] * newton.residual(i);
      }
      if (!newton.factor() || !newton.find()) {
        return false;
      }
      newton.advance(1);
      boolean optimal = true;
      for (int i = 0; i < multipliers.length; i++) {
        boolean held = newton.stiffnesses[i] > 0;
        optimal &=
            held
                ? multipliers[i] >= 0 && Math.abs(newton.residual(i)) <= tolerance
                : newton.excesses[i] <= tolerance;
        multipliers[i] = held && multipliers[i] > 0 ? multipliers[i] : 0;
      }
      if (optimal) {
        return true;
      }
    }
    return false;
  }
}
