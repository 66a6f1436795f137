package org.rokdeepc.control.rokdeepc;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.control.Guarantee;
import org.rokdeepc.control.Status;
import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.model.Spectrum;
import org.rokdeepc.control.problem.Plan;
import org.rokdeepc.control.problem.Planner;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.solve.ImpliedG;
import org.rokdeepc.control.solve.NewtonPlanner;
import org.rokdeepc.control.solve.StepProblem;
import org.rokdeepc.linalg.Vectors;

/**
 * RoKDeePC (35) by the fast form.
 *
 * <p>An active limit that ρ₂ tightens raises the price of ‖g‖ by some Δ. The fast form lets the
 * plan answer to that but keeps B and L, which Δ changes by a share of at most Δ/(λg + λk·γ²).
 * Where that could exceed the tolerance, or the fast form gets stuck, the eigenbasis planner
 * finishes the solve.
 */
final class QuadraticPlanner implements Planner {
  /** The directions that Δ changes carry this share of a prediction, or less. */
  private static final double WEAK_DIRECTIONS_SHARE = 0.1;

  private final Problem problem;
  private final QuadraticForm method;
  private final NewtonPlanner fast;
  private final ImpliedG g;
  private final @Nullable Planner finisher;
  private final double lambdaKNeeded;
  private boolean finished;

  QuadraticPlanner(Problem problem, QuadraticForm method, Spectrum spectrum, ReducedModel model) {
    this.problem = problem;
    this.method = method;
    boolean tightened = problem.outputLimits.isTightened();
    g = new ImpliedG(method.lambdaK(), method.lambdaG(), model.B());
    fast =
        new NewtonPlanner(
            problem,
            model,
            StepProblem.Kind.PLAN_AND_SLACK,
            tightened ? new ImpliedG(method.lambdaK(), method.lambdaG(), model.B()) : null);
    finisher =
        tightened
            ? new EigenbasisPlanner(problem, new InnerProblem(problem, method, spectrum))
            : null;
    lambdaKNeeded = InnerProblem.lambdaKNeeded(problem, spectrum, method.gamma());
  }

  @Override
  public void solve(Query query, Plan plan) {
    if (draft(query, plan)) {
      finish(query, plan);
    }
  }

  @Override
  public boolean draft(Query query, Plan plan) {
    fast.solve(query, plan);
    finished = false;
    boolean unfinished =
        plan.status == Status.OPTIMAL
            ? neglectedError() > problem.tolerance
            : plan.status != Status.TIME_LIMIT;
    return finisher != null && unfinished;
  }

  @Override
  public void finish(Query query, Plan plan) {
    if (finisher != null && query.hasTimeLeft()) {
      int iterations = plan.iterations;
      finisher.solve(query, plan);
      plan.iterations += iterations;
      finished = true;
    }
  }

  private double neglectedError() {
    double delta = (fast.cost.penaltyWeight(fast.step) - 1) * method.lambdaG();
    double share = delta / (method.lambdaG() + method.lambdaK() * method.gamma() * method.gamma());
    return share * WEAK_DIRECTIONS_SHARE * problem.inputSpread;
  }

  @Override
  public void forget() {
    fast.forget();
    if (finisher != null) {
      finisher.forget();
    }
  }

  @Override
  public Optional<Guarantee> bound(Query query, Plan plan) {
    if (finished && finisher != null) {
      return finisher.bound(query, plan);
    }
    double penalty = fast.cost.measurePenalty(g);
    double[] e = fast.cost.local.e;
    double norm = g.norm(penalty, g.surplus(fast.step.nu, Vectors.dot(e, e)));
    CostTerms terms =
        new CostTerms(
            problem.inputCost(plan.inputs, query),
            Math.sqrt(problem.trackingCost(plan.outputs, query)),
            g.residual(fast.step.nu),
            norm);
    return Optional.of(method.bound(terms, lambdaKNeeded));
  }
}
