package org.rokdeepc.control.narx;

import org.rokdeepc.linalg.Vectors;

/**
 * Mehrotra's predictor-corrector method. It takes about as many steps however many limits bind or
 * cannot be met, which is what bounds the work of a solve.
 */
final class InteriorPoint {
  private static final int MOST_STEPS = 25;

  /** The duality gap at which it ends, as a share of the cost. */
  private static final double GAP = 1e-8;

  /** The share of its start's infeasibility that may be left. */
  private static final double INFEASIBILITY = 1e-6;

  /** The share of the way to the boundary that a step may go. */
  private static final double TO_BOUNDARY = 0.995;

  private final NewtonStep newton;
  private final double[] multipliers;

  /** 0 for a row that has no bound. */
  private final double[] slacks;

  private final double[] slackChanges;

  InteriorPoint(NewtonStep newton) {
    this.newton = newton;
    multipliers = newton.multipliers;
    slacks = new double[multipliers.length];
    slackChanges = new double[multipliers.length];
  }

  /**
   * Tells whether it converged. It leaves λ at 0 for the rows that do not bind.
   *
   * @param cost the size of the cost
   * @param slack a usual distance from a limit
   */
  boolean solve(double cost, double slack) {
    int count = start(cost, slack);
    boolean converged = false;
    double infeasibility = 1;
    for (int steps = 0; count > 0 && steps < MOST_STEPS && !converged; steps++) {
      for (int i = 0; i < slacks.length; i++) {
        newton.stiffnesses[i] =
            slacks[i] > 0 ? 1 / (newton.softness(i) + slacks[i] / multipliers[i]) : 0;
      }
      if (!newton.factor() || !find(0, 0)) {
        break;
      }
      double gap = gapAfter(0);
      double ratio = gapAfter(Math.min(1, longestStep())) / gap;
      if (!find(ratio * ratio * ratio * gap / count, 1)) {
        break;
      }
      double length = Math.min(1, TO_BOUNDARY * longestStep());
      newton.advance(length);
      Vectors.addScaled(length, slackChanges, slacks);
      infeasibility *= 1 - length;
      converged = gapAfter(0) < GAP * cost && infeasibility < INFEASIBILITY;
    }
    for (int i = 0; i < slacks.length; i++) {
      // Of a slack and its multiplier, the one that goes to 0 falls faster.
      boolean binds = slackChanges[i] * multipliers[i] < newton.multiplierChanges[i] * slacks[i];
      multipliers[i] = binds ? multipliers[i] : 0;
    }
    return converged;
  }

  /** Returns how many rows have a bound. */
  private int start(double cost, double slack) {
    int count = 0;
    for (int i = 0; i < slacks.length; i++) {
      boolean bounded = Double.isFinite(newton.excesses[i]);
      slacks[i] = bounded ? Math.max(slack, -newton.excesses[i]) : 0;
      multipliers[i] = bounded ? cost / slacks.length / slacks[i] : 0;
      slackChanges[i] = 0;
      newton.multiplierChanges[i] = 0;
      count += bounded ? 1 : 0;
    }
    return count;
  }

  /** The step towards slack·λ = centre, with or without the last step's second-order term. */
  private boolean find(double centre, double correction) {
    for (int i = 0; i < slacks.length; i++) {
      if (slacks[i] > 0) {
        // The slack that is aimed at, were λ to stay.
        slackChanges[i] =
            (centre - correction * slackChanges[i] * newton.multiplierChanges[i]) / multipliers[i];
        newton.pulls[i] =
            multipliers[i] + newton.stiffnesses[i] * (newton.residual(i) + slackChanges[i]);
      }
    }
    boolean found = newton.find();
    for (int i = 0; i < slacks.length; i++) {
      if (slacks[i] > 0) {
        slackChanges[i] -= slacks[i] * (1 + newton.multiplierChanges[i] / multipliers[i]);
      }
    }
    return found && Vectors.isFinite(newton.direction);
  }

  /** Until a slack or a multiplier reaches 0. */
  private double longestStep() {
    double fastest = 0;
    for (int i = 0; i < slacks.length; i++) {
      if (slacks[i] > 0) {
        fastest = Math.max(fastest, -slackChanges[i] / slacks[i]);
        fastest = Math.max(fastest, -newton.multiplierChanges[i] / multipliers[i]);
      }
    }
    return 1 / fastest;
  }

  private double gapAfter(double length) {
    double gap = 0;
    for (int i = 0; i < slacks.length; i++) {
      gap +=
          (slacks[i] + length * slackChanges[i])
              * (multipliers[i] + length * newton.multiplierChanges[i]);
    }
    return gap;
  }
}
