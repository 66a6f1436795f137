package org.rokdeepc.control.solve;

import org.rokdeepc.control.Status;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.linalg.Vectors;

/**
 * Backtracking along a step until the merit falls: the cost, plus a price on violated output limits
 * that is exact for hard limits and quadratic for soft ones.
 */
public final class LineSearch {
  /** Changes of the merit below this share of it are rounding error in kᵀWk. */
  public static final double MERIT_NOISE = 1e-8;

  static final double SUFFICIENT_DECREASE = 1e-4;
  public static final double SHORTEST_FRACTION = 1e-4;

  /** No step is longer than this many deviations of the training inputs. */
  public static final double LONGEST_STEP = 2;

  private final Problem problem;
  private final ReducedCost cost;
  private final StepProblem step;
  private final boolean soft;
  private final double[] plan;
  private final double[] slack;
  private final double[] planDirection;
  private final double[] slackDirection;
  private double violationPrice;

  LineSearch(Problem problem, ReducedCost cost, StepProblem step, boolean soft) {
    this.problem = problem;
    this.cost = cost;
    this.step = step;
    this.soft = soft;
    plan = new double[step.planStep.length];
    planDirection = new double[plan.length];
    slack = new double[step.slackStep.length];
    slackDirection = new double[slack.length];
  }

  void reset() {
    violationPrice = 0;
  }

  double merit(Query query) {
    return cost.value(query)
        + (soft ? step.violationWeight : violationPrice) * cost.violation(query, soft);
  }

  /** Moves the cost's plan along the step, and returns the fraction taken: 0 when none helps. */
  double advance(Query query) {
    double needed = 2 * step.largestOutputMultiplier();
    violationPrice = Math.max(needed, 0.5 * (violationPrice + needed));
    double before = merit(query);
    double allowed = before + MERIT_NOISE * Math.abs(before);
    double decrease = SUFFICIENT_DECREASE * step.curvatureAlongStep();
    Vectors.copy(cost.local.u, plan);
    Vectors.copy(cost.local.e, slack);
    Vectors.copy(step.planStep, planDirection);
    Vectors.copy(step.slackStep, slackDirection);
    double fraction =
        Math.min(1, LONGEST_STEP * problem.inputSpread / Vectors.maxAbs(planDirection));
    for (double shortest = SHORTEST_FRACTION * fraction; fraction >= shortest; fraction *= 0.4) {
      moveTo(fraction, planDirection, slackDirection);
      if (merit(query) <= allowed - fraction * decrease) {
        return fraction;
      }
      if (fraction == 1 && needed > 0 && correct(query) && merit(query) <= allowed - decrease) {
        return 1;
      }
    }
    moveTo(0, planDirection, slackDirection);
    return 0;
  }

  /**
   * A good step along a curved output limit leaves it a little, and would be refused. So the step
   * is solved again with the prediction's error at its end taken into account.
   */
  private boolean correct(Query query) {
    LocalModel local = cost.local;
    for (int i = 0; i < local.b.length; i++) {
      local.b[i] -= Vectors.dot(local.G[i], planDirection);
    }
    local.normOfG -= Vectors.dot(local.normGradient, planDirection);
    Vectors.copy(plan, local.u);
    Vectors.copy(slack, local.e);
    if (step.solve(query) != Status.OPTIMAL) {
      return false;
    }
    moveTo(1, step.planStep, step.slackStep);
    return true;
  }

  private void moveTo(double fraction, double[] planMove, double[] slackMove) {
    Vectors.copy(plan, cost.local.u);
    Vectors.copy(slack, cost.local.e);
    Vectors.addScaled(fraction, planMove, cost.local.u);
    Vectors.addScaled(fraction, slackMove, cost.local.e);
    cost.evaluate();
  }
}
