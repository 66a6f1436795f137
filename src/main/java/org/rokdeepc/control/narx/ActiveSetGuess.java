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
    for (int guess = 0; guess < MOST_GUESSES; guess++) {
      hold(newton, tolerance, 1);
      if (!newton.factor() || !newton.find()) {
        return false;
      }
      if (follow(newton, tolerance)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Sets the springs of the limits that pushed, or are passed by more than the tolerance.
   *
   * @param pace the share of its way that the multiplier of an output limit goes in a step
   */
  static void hold(NewtonStep newton, double tolerance, double pace) {
    for (int i = 0; i < newton.multipliers.length; i++) {
      boolean active =
          (newton.multipliers[i] > 0 || newton.excesses[i] > tolerance)
              && Double.isFinite(newton.excesses[i]);
      newton.stiffnesses[i] = active ? (newton.isSoft(i) ? pace : 1) / newton.softness(i) : 0;
      newton.pulls[i] = newton.multipliers[i] + newton.stiffnesses[i] * newton.residual(i);
    }
  }

  /** Takes the step that was found, and tells whether the optimality conditions then hold. */
  static boolean follow(NewtonStep newton, double tolerance) {
    newton.advance(1);
    boolean optimal = true;
    for (int i = 0; i < newton.multipliers.length; i++) {
      boolean held = newton.stiffnesses[i] > 0;
      boolean passed = !held && newton.excesses[i] > tolerance;
      double multiplier = newton.multipliers[i];
      optimal &=
          !passed && (!held || (multiplier >= 0 && Math.abs(newton.residual(i)) <= tolerance));
      // The least multiplier marks a limit that the next guess is to hold.
      newton.multipliers[i] = passed ? Float.MIN_NORMAL : held && multiplier > 0 ? multiplier : 0;
    }
    return optimal;
  }
}
