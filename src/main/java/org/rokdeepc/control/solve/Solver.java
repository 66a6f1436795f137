package org.rokdeepc.control.solve;

import java.util.Optional;
import java.util.function.Function;
import org.rokdeepc.control.Guarantee;
import org.rokdeepc.control.Status;
import org.rokdeepc.control.problem.Plan;
import org.rokdeepc.control.problem.Planner;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.linalg.Vectors;

/** One planner with its query and plan, guarded so that a failure never reaches the next solve. */
public final class Solver {
  public final Problem problem;
  public final Query query;
  public final Plan plan;

  private final Planner planner;

  public Solver(Problem problem, Function<Problem, Planner> planners) {
    this(problem, 0, planners);
  }

  /** For a method whose queries have a state of their own. */
  public Solver(Problem problem, int stateSize, Function<Problem, Planner> planners) {
    this.problem = problem;
    planner = planners.apply(problem);

    query = new Query(problem.task, stateSize);
    plan = new Plan(problem.task);
  }

  /** Solves the query, starting from the plan's inputs. */
  public void solve() {
    plan.iterations = 0;
    boolean posed =
        Vectors.isFinite(query.past)
            && Vectors.isFinite(query.reference)
            && (planner.admitsItsStart()
                || problem.inputLimits.project(plan.inputs, query.lastInput)
                || problem.inputLimits.restart(plan.inputs, query.lastInput));
    if (posed) {
      planner.solve(query, plan);
      if (plan.status != Status.FAILED
          && Double.isFinite(plan.cost)
          && Vectors.isFinite(plan.inputs)) {
        return;
      }
      planner.forget();
    }
    plan.hold(query.lastInput);
  }

  /** Whether any limit shaped the last plan. */
  public boolean wasLimited() {
    return plan.limited || problem.inputLimits.restrains(plan.inputs, query.lastInput);
  }

  /** The performance bound of the last solve, if it has one. */
  public Optional<Guarantee> bound() {
    boolean met = plan.status != Status.FAILED && plan.status != Status.OUTPUT_LIMITS_VIOLATED;
    return met ? planner.bound(query, plan) : Optional.empty();
  }
}
