package org.rokdeepc.control.rokdeepc;

import java.util.Optional;
import org.rokdeepc.control.Guarantee;
import org.rokdeepc.control.Status;
import org.rokdeepc.control.problem.Plan;
import org.rokdeepc.control.problem.Planner;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.solve.LineSearch;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * Solves the robust form (20), and (35) with tightened limits, by the prox-linear method: linearise
 * k in the plan, solve that convex problem exactly, and search along the step. Only k is
 * approximated, so the kinks of the norms do not slow it.
 */
final class EigenbasisPlanner implements Planner {
  /**
   * Steps this short, in deviations of the training inputs, that do not help are rounding error.
   */
  private static final double ROUNDING_STEP = 1e-3;

  private final Problem problem;
  private final InnerProblem inner;
  private final double[] direction;
  private final double[] trial;

  EigenbasisPlanner(Problem problem, InnerProblem inner) {
    this.problem = problem;
    this.inner = inner;
    direction = new double[problem.task.planSize()];
    trial = new double[direction.length];
  }

  @Override
  public void solve(Query query, Plan plan) {
    inner.setPast(query.past);
    Matrices.clear(inner.local.curvature);
    plan.cost = costAt(plan.inputs, query);
    plan.iterations = 0;
    plan.status = iterate(query, plan);
    if (plan.status != Status.OPTIMAL
        && plan.status != Status.FAILED
        && Double.isInfinite(costAt(plan.inputs, query))) {
      plan.status = Status.OUTPUT_LIMITS_VIOLATED;
    }
    inner.report(query, plan);
  }

  private Status iterate(Query query, Plan plan) {
    while (plan.iterations < problem.task.solver().maxIterations()) {
      if (plan.iterations++ > 0 && !query.hasTimeLeft()) {
        return Status.TIME_LIMIT;
      }
      inner.linearise();
      Status outcome = inner.solveWithStep(query);
      if (outcome != Status.OPTIMAL) {
        return outcome;
      }
      Vectors.copy(inner.result().planStep, direction);
      double size = Vectors.maxAbs(direction);
      if (size <= problem.tolerance || inner.isAffine()) {
        Vectors.addScaled(1, direction, plan.inputs);
        return Status.OPTIMAL;
      }
      Matrices.clear(inner.local.curvature);
      inner.addCurvature(inner.local.curvature);
      if (!search(size, query, plan)) {
        costAt(plan.inputs, query);
        return size <= ROUNDING_STEP * problem.inputSpread
            ? Status.OPTIMAL
            : Status.ITERATION_LIMIT;
      }
    }
    return Status.ITERATION_LIMIT;
  }

  private boolean search(double size, Query query, Plan plan) {
    double allowed = plan.cost + LineSearch.MERIT_NOISE * plan.cost + inner.costNoise();
    double fraction = Math.min(1, LineSearch.LONGEST_STEP * problem.inputSpread / size);
    for (double shortest = LineSearch.SHORTEST_FRACTION * fraction;
        fraction >= shortest;
        fraction *= 0.4) {
      Vectors.copy(plan.inputs, trial);
      Vectors.addScaled(fraction, direction, trial);
      double cost = costAt(trial, query);
      if (cost <= allowed) {
        Vectors.copy(trial, plan.inputs);
        plan.cost = cost;
        return true;
      }
    }
    return false;
  }

  /** The minimum over g; infinite where no g meets the limits. */
  private double costAt(double[] u, Query query) {
    inner.moveTo(u);
    return inner.solve(query) == Status.OPTIMAL ? inner.cost(u, query) : Double.POSITIVE_INFINITY;
  }

  @Override
  public void forget() {
    inner.forget();
  }

  @Override
  public Optional<Guarantee> bound(Query query, Plan plan) {
    return Optional.of(inner.bound(plan.inputs, query));
  }
}
