package org.rokdeepc.control;

import java.util.Arrays;
import java.util.Optional;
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
    gradient = new double[problem.settings.planSize()];
    hessian = new double[gradient.length][gradient.length];
  }

  @Override
  public void solve(Query query, Plan plan) {
    SolverSettings settings = problem.settings.solver();
    inner.setPast(query.past);
    Arrays.fill(plan.inputs, 0);
    plan.iterations = 0;
    plan.status = minimiseOverG(query, plan.inputs);
    double alpha = settings.stepSize();
    double previous = Double.POSITIVE_INFINITY;
    while (plan.status == Status.OPTIMAL) {
      double cost = inner.cost(plan.inputs, query);
      if (Math.abs(cost - previous) < settings.tolerance()) {
        break;
      }
      if (plan.iterations == settings.maxIterations()
          || (plan.iterations > 0 && !query.hasTimeLeft())) {
        plan.status =
            plan.iterations == settings.maxIterations()
                ? Status.ITERATION_LIMIT
                : Status.TIME_LIMIT;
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
  public Optional<Guarantee> guarantee(Query query, Plan plan) {
    return Optional.of(inner.guarantee(plan.inputs, query));
  }
}
