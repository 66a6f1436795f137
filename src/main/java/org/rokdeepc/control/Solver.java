package org.rokdeepc.control;

import java.util.Optional;
import org.rokdeepc.linalg.Vectors;

/** One planner with its query and plan, guarded so that a failure never reaches the next solve. */
final class Solver {
  final Query query;
  final Plan plan;

  private final Problem problem;
  private final Planner planner;
  private final DataDistance distance;

  Solver(Problem problem, Planner planner, DataDistance distance) {
    this.problem = problem;
    this.planner = planner;
    this.distance = distance;
    query = new Query(problem.settings);
    plan = new Plan(problem.settings);
  }

  /** Solves the query, starting from the plan's inputs. */
  void solve() {
    plan.iterations = 0;
    boolean posed =
        Vectors.isFinite(query.past)
            && Vectors.isFinite(query.reference)
            && problem.inputLimits.project(plan.inputs, query.lastInput);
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
  boolean wasLimited() {
    return plan.limited || problem.inputLimits.restrains(plan.inputs, query.lastInput);
  }

  /** The last solve in the plant's units. */
  Solution solution(boolean withDiagnostics) {
    ControllerSettings settings = problem.settings;
    double[] outputs = plan.outputs.clone();
    Vectors.addScaled(1, query.disturbance, outputs);
    boolean diagnosed = withDiagnostics && plan.status != Status.FAILED;
    boolean bounded = diagnosed && plan.status != Status.OUTPUT_LIMITS_VIOLATED;
    double[][] inputs = Scaling.unstack(settings.inputs(), plan.inputs);
    for (double[] sample : inputs) {
      for (int c = 0; c < sample.length; c++) {
        Channel channel = settings.inputs().get(c);
        sample[c] = Math.max(channel.min(), Math.min(channel.max(), sample[c]));
      }
    }
    return new Solution(
        inputs,
        Scaling.unstack(settings.outputs(), outputs),
        plan.cost,
        plan.iterations,
        plan.status,
        diagnosed ? distance.of(query.past, plan.inputs) : Double.NaN,
        bounded ? planner.guarantee(query, plan) : Optional.empty());
  }
}
