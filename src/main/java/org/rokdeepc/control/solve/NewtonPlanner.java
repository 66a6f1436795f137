package org.rokdeepc.control.solve;

import org.jspecify.annotations.Nullable;
import org.rokdeepc.control.Status;
import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.problem.Plan;
import org.rokdeepc.control.problem.Planner;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.linalg.Vectors;

/**
 * Sequential quadratic programming on a {@link ReducedModel}: the fast path of every quadratic
 * method.
 *
 * <p>It iterates on the cheap terms until the steps are short, makes one matrix–vector product with
 * W there, and goes on. It stops when the step, and the error that the penalty's stand-in can cause
 * in the applied input, are both within the tolerance. Where a few products do not get there, every
 * evaluation becomes exact.
 */
public final class NewtonPlanner implements Planner {
  /** A step this short, in deviations of the training inputs, is close enough for a product. */
  private static final double SHORT_STEP = 0.02;

  private static final int MOST_STEPS_BETWEEN_PRODUCTS = 5;
  private static final int MOST_PRODUCTS_ON_OLD_HESSIAN = 4;

  /** Steps that shrink by less than this factor call for better second derivatives. */
  private static final double SLOW_CONTRACTION = 0.2;

  /** Steps this short, in deviations, that no longer shrink or help are rounding error. */
  private static final double ROUNDING_STEP = 1e-5;

  public final ReducedCost cost;
  public final StepProblem step;

  private final Problem problem;
  private final LineSearch search;
  private final int appliedEntries;
  private final double[] start;
  private int products;
  private int stepsSinceProduct;
  private double previousSize;
  private boolean secondOrder;

  public NewtonPlanner(
      Problem problem, ReducedModel model, StepProblem.Kind kind, @Nullable ImpliedG tightenedBy) {
    this.problem = problem;
    cost = new ReducedCost(problem, model, tightenedBy);
    step = new StepProblem(problem, cost.local, kind);
    search = new LineSearch(problem, cost, step, kind == StepProblem.Kind.PLAN_WITH_SOFT_LIMITS);
    appliedEntries = problem.task.controlHorizon() * problem.task.inputs().size();
    start = new double[problem.task.planSize()];
  }

  @Override
  public void forget() {
    cost.forget();
  }

  @Override
  public void solve(Query query, Plan plan) {
    begin(query, plan);
    while (iterate(query, plan)) {
      // Each iteration leaves its result in the plan when it is the last.
    }
  }

  void begin(Query query, Plan plan) {
    Vectors.copy(plan.inputs, start);
    cost.start(query, start);
    cost.linearise();
    step.reset();
    search.reset();
    products = 0;
    stepsSinceProduct = 0;
    previousSize = Double.POSITIVE_INFINITY;
    secondOrder = false;
    plan.iterations = 0;
  }

  /**
   * One step, or one matrix–vector product with W. Returns whether to go on; if not, the plan is
   * written.
   */
  boolean iterate(Query query, Plan plan) {
    cost.prepare(step, secondOrder);
    Status outcome = step.solve(query);
    plan.limited = outcome == Status.OUTPUT_LIMITS_VIOLATED || step.largestOutputMultiplier() > 0;
    if (outcome != Status.OPTIMAL) {
      return stop(outcome, query, plan);
    }
    double size = Vectors.maxAbs(step.planStep);
    boolean limitsSettled = cost.settleTightening(step) <= problem.tolerance;
    boolean trusted = cost.exact || (products > 0 && standInError() <= problem.tolerance);
    boolean solvedByOneQp = cost.isAffine() && !problem.outputLimits.isTightened();
    if (trusted
        && (solvedByOneQp || (limitsSettled && size <= problem.tolerance) || stalled(size))) {
      plan.iterations++;
      cost.reportAfter(step, query, plan);
      plan.status = Status.OPTIMAL;
      return false;
    }
    if (plan.iterations >= problem.task.solver().maxIterations()) {
      return stop(Status.ITERATION_LIMIT, query, plan);
    }
    if (plan.iterations > 0 && !query.hasTimeLeft()) {
      return stop(Status.TIME_LIMIT, query, plan);
    }
    boolean anchoredHere = products > 0 && stepsSinceProduct == 0;
    boolean close = size <= Math.max(problem.tolerance, SHORT_STEP * problem.inputSpread);
    boolean stale =
        stepsSinceProduct >= MOST_STEPS_BETWEEN_PRODUCTS || cost.penalty.isStrained(cost.local.u);
    if (!trusted && !anchoredHere && (close || stale)) {
      anchorAt(query);
      return true;
    }
    return takeStep(size, query, plan);
  }

  private boolean takeStep(double size, Query query, Plan plan) {
    plan.iterations++;
    stepsSinceProduct++;
    double fraction = search.advance(query);
    cost.linearise();
    boolean slow = fraction < 1 || size > SLOW_CONTRACTION * previousSize;
    if (fraction == 0 && cost.exact && secondOrder) {
      boolean converged = size <= SHORT_STEP * SHORT_STEP * problem.inputSpread;
      return stop(converged ? Status.OPTIMAL : Status.ITERATION_LIMIT, query, plan);
    }
    if (fraction == 0 && !cost.exact) {
      becomeExact(query);
    } else if (cost.exact && !cost.isAffine() && (slow || cost.penalty.isCheap())) {
      cost.refreshHessian();
    }
    secondOrder |= slow;
    previousSize = size;
    return true;
  }

  private void anchorAt(Query query) {
    stepsSinceProduct = 0;
    previousSize = Double.POSITIVE_INFINITY;
    if (++products > MOST_PRODUCTS_ON_OLD_HESSIAN) {
      becomeExact(query);
    } else {
      cost.anchor(products == 1);
    }
  }

  /** The stand-in may have misled the steps so far, so the warm start gets a second chance. */
  private void becomeExact(Query query) {
    cost.exact = true;
    cost.evaluate();
    double reached = search.merit(query);
    swapPlanAndStart();
    if (!(search.merit(query) < reached) && Double.isFinite(reached)) {
      swapPlanAndStart();
    }
    cost.linearise();
    cost.refreshHessian();
    secondOrder = true;
  }

  private void swapPlanAndStart() {
    double[] u = cost.local.u;
    for (int i = 0; i < u.length; i++) {
      double other = start[i];
      start[i] = u[i];
      u[i] = other;
    }
    cost.evaluate();
  }

  private double standInError() {
    double gradientError = cost.penalty.gradientError(cost.local.u, step.planStep);
    return cost.penaltyWeight(step) * gradientError * step.sensitivity(appliedEntries);
  }

  private boolean stalled(double size) {
    return cost.exact
        && secondOrder
        && size <= ROUNDING_STEP * problem.inputSpread
        && size >= 0.9 * previousSize;
  }

  boolean stop(Status status, Query query, Plan plan) {
    cost.report(query, plan);
    plan.status = status;
    return false;
  }
}
