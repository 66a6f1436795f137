package org.rokdeepc.control.rokdeepc;

import java.util.Arrays;
import java.util.Optional;
import org.rokdeepc.control.Guarantee;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.Status;
import org.rokdeepc.control.problem.Plan;
import org.rokdeepc.control.problem.Planner;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * The paper's Algorithm 1: from u = 0, a projected gradient step of fixed size α on u, then the
 * exact minimum over g, until the cost changes by less than ξ.
 *
 * <p>The first g is that of u = 0. With the printed g = 0 the first gradient is 2λ′k·Jᵀk, which
 * throws u out of the data for any useful α.
 */
final class GradientPlanner implements Planner {
  private final Problem problem;
  private final InnerProblem inner;
  private final double[] gradient;
  private final double[][] hessian;

  GradientPlanner(Problem problem, InnerProblem inner) {
    this.problem = problem;
    this.inner = inner;
    gradient = new double[problem.task.planSize()];
    hessian = new double[gradient.length][gradient.length];
  }

  @Override
  public void solve(Query query, Plan plan) {
    SolverSettings effort = problem.task.solver();
    inner.setPast(query.past);
    Arrays.fill(plan.inputs, 0);
    plan.iterations = 0;
    plan.status = minimiseOverG(query, plan.inputs);
    double alpha = effort.stepSize();
    double previous = Double.POSITIVE_INFINITY;
    while (plan.status == Status.OPTIMAL) {
      double cost = inner.cost(plan.inputs, query);
      if (Math.abs(cost - previous) < effort.tolerance()) {
        break;
      }
      if (plan.iterations == effort.maxIterations()
          || (plan.iterations > 0 && !query.hasTimeLeft())) {
        plan.status =
            plan.iterations == effort.maxIterations() ? Status.ITERATION_LIMIT : Status.TIME_LIMIT;
        break;
      }
      previous = cost;
      plan.iterations++;
      inner.gradient(query, gradient);
      alpha = alpha > 0 ? alpha : safeStepSize();
      Vectors.addScaled(-alpha, gradient, plan.inputs);
      plan.status = minimiseOverG(query, plan.inputs);
    }
    inner.report(query, plan);
  }

  private Status minimiseOverG(Query query, double[] u) {
    if (!problem.inputLimits.project(u, query.lastInput)) {
      return Status.FAILED;
    }
    inner.moveTo(u);
    return inner.solve(query);
  }

  /** One over a bound on the curvature of the cost at the start. */
  private double safeStepSize() {
    inner.reducedHessian(hessian);
    return 1 / Matrices.rowSumNorm(hessian);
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
