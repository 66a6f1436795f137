package org.rokdeepc.control.solve;

import java.util.Optional;
import java.util.function.Function;
import org.rokdeepc.control.Guarantee;
import org.rokdeepc.control.Status;
import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.problem.Plan;
import org.rokdeepc.control.problem.Planner;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * Takes over when no allowed input can meet the output limits, and plans the least sum of squared
 * violations.
 *
 * <p>The test is made on the plain prediction B·k. A method with slack can always shift its outputs
 * into the limits, and would report success while the plant leaves them.
 */
public final class LimitRecovery implements Planner {
  /** How much more a violation weighs than the cost; the least violation is met to about 1/this. */
  private static final double VIOLATION_PRIORITY = 1e4;

  /** Violations below this share of the outputs' range do not count. */
  private static final double NEGLIGIBLE_VIOLATION = 1e-3;

  private final Problem problem;
  private final Planner method;
  private final NewtonPlanner soft;
  private final Plan leastViolating;

  private LimitRecovery(Problem problem, Planner method, ReducedModel predictor) {
    this.problem = problem;
    this.method = method;
    soft = new NewtonPlanner(problem, predictor, StepProblem.Kind.PLAN_WITH_SOFT_LIMITS, null);
    leastViolating = new Plan(problem.task);
  }

  /** The method's planners, which recover wherever a problem has output limits. */
  public static Function<Problem, Planner> around(
      ReducedModel predictor, Function<Problem, Planner> method) {
    return problem ->
        problem.outputLimits.size() == 0
            ? method.apply(problem)
            : new LimitRecovery(problem, method.apply(problem), predictor);
  }

  @Override
  public void solve(Query query, Plan plan) {
    boolean unfinished = method.draft(query, plan);
    // Finishing is slowest just where the limits are out of reach, and is wasted there.
    boolean hopeless = unfinished && isLimited(plan) && !searchLeastViolation(query, plan);
    if (unfinished && !hopeless) {
      method.finish(query, plan);
    }
    if (!isLimited(plan)) {
      return;
    }
    boolean reachable = !hopeless && searchLeastViolation(query, plan);
    int iterations = plan.iterations + leastViolating.iterations;
    if (reachable && plan.status == Status.OUTPUT_LIMITS_VIOLATED) {
      Vectors.copy(leastViolating.inputs, plan.inputs);
      method.solve(query, plan);
      iterations += plan.iterations;
    }
    if (!reachable || plan.status == Status.OUTPUT_LIMITS_VIOLATED) {
      plan.copyFrom(leastViolating);
      plan.status = plan.status == Status.FAILED ? Status.FAILED : Status.OUTPUT_LIMITS_VIOLATED;
    }
    plan.iterations = iterations;
  }

  private static boolean isLimited(Plan plan) {
    return plan.limited && plan.status != Status.FAILED;
  }

  /** Returns true as soon as a plan meets the limits. */
  private boolean searchLeastViolation(Query query, Plan plan) {
    leastViolating.copyFrom(plan);
    soft.cost.local.normOfG = plan.normOfG;
    soft.begin(query, leastViolating);
    double gain =
        Math.max(
            Matrices.rowSumNorm(soft.cost.local.G),
            1e-3 * problem.outputSpread / problem.inputSpread);
    soft.step.violationWeight =
        VIOLATION_PRIORITY
            * (Vectors.maxAbs(problem.Q) + Matrices.rowSumNorm(problem.R) / (gain * gain));
    double range =
        Math.max(problem.outputSpread, Vectors.distance(query.reference, soft.cost.local.b));
    double negligible = NEGLIGIBLE_VIOLATION * range;
    boolean searching = true;
    while (soft.cost.violation(query, true) > negligible * negligible) {
      if (!searching) {
        return false;
      }
      searching = soft.iterate(query, leastViolating);
    }
    soft.stop(Status.OPTIMAL, query, leastViolating);
    return true;
  }

  @Override
  public void forget() {
    method.forget();
  }

  @Override
  public Optional<Guarantee> bound(Query query, Plan plan) {
    return method.bound(query, plan);
  }
}
