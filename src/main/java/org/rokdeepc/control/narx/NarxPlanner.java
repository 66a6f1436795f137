package org.rokdeepc.control.narx;

import java.util.Arrays;
import org.rokdeepc.control.Status;
import org.rokdeepc.control.problem.Plan;
import org.rokdeepc.control.problem.Planner;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.optim.RangeSpaceQp;

/**
 * Gauss–Newton on the rolled-out model. Each iteration solves a quadratic program with all limits,
 * and searches along its step. Every iterate is within the input limits, so it may stop at any
 * time.
 */
final class NarxPlanner implements Planner {
  /** How much more a violation of an output limit weighs than a tracking error. */
  private static final double VIOLATION_PRIORITY = 1e4;

  /** Violations below this share of the outputs' deviation do not count. */
  private static final double NEGLIGIBLE_VIOLATION = 1e-2;

  /** A gain below this share of the cost is not worth another iteration. */
  private static final double NEGLIGIBLE_GAIN = 1e-7;

  /** The share of its expected gain that a step must reach. */
  private static final double SUFFICIENT = 0.1;

  private static final double SHRINK = 0.4;
  private static final int MOST_SHRINKS = 9;

  private final Problem problem;
  private final Task task;
  private final Objective objective;
  private final PlanLimits limits;
  private final Shooting shooting;
  private final Riccati riccati;
  private final RangeSpaceQp qp;
  private final double violationWeight;
  private final double[] slope;
  private final double[] step;
  private Course course;
  private Course trial;

  /** Whether the last quadratic program was solved, so that a short step means an optimum. */
  private boolean stepIsOptimal;

  NarxPlanner(Problem problem, ScaledModel model, double price) {
    this.problem = problem;
    task = problem.task;
    double heaviest = Vectors.maxAbs(problem.Q);
    double gain = problem.outputSpread / problem.inputSpread;
    objective = new Objective(task.weights(), task.horizon(), price, 1e-8 * heaviest * gain * gain);
    violationWeight = VIOLATION_PRIORITY * heaviest;
    limits = new PlanLimits(problem);
    AdaptedStep adapted = new AdaptedStep(model.model(), model.mismatch());
    shooting = new Shooting(adapted, model.leverage(), limits, task.horizon());
    course = new Course(adapted.lags, task.horizon());
    trial = new Course(adapted.lags, task.horizon());
    riccati = new Riccati(adapted.lags, objective, course);
    slope = new double[course.values.length];
    step = new double[slope.length];
    double[] softness = new double[limits.rows.length];
    Arrays.fill(softness, limits.hardCount, softness.length, 1 / violationWeight);
    // One more, so that a row can take the place of another at a vertex of the limits.
    int mostActive = task.planSize() + softness.length - limits.hardCount + 1;
    qp = new RangeSpaceQp(step.length, limits.rows, softness, mostActive);
  }

  @Override
  public void solve(Query query, Plan plan) {
    limits.pose(query);
    shooting.pose(query);
    boolean started = plan.age > 0 && startWarm(query, plan);
    plan.status = started || startCold(query, plan) ? iterate(query, plan) : Status.FAILED;
    System.arraycopy(course.values, 0, plan.inputs, 0, plan.inputs.length);
    System.arraycopy(course.values, plan.inputs.length, plan.outputs, 0, plan.outputs.length);
    Vectors.copy(plan.outputs, plan.predicted);
    plan.cost = objective.cost(course.values, query);
    plan.distance = course.distance;
    plan.limited = qp.activeCount() > 0;
    double negligible = NEGLIGIBLE_VIOLATION * problem.outputSpread;
    if (plan.status != Status.FAILED && limits.violation(course.values) > negligible * negligible) {
      plan.status = Status.OUTPUT_LIMITS_VIOLATED;
    }
  }

  /** In the order of the C runtime's PlannerConstants. */
  static double[] constants() {
    return new double[] {
      VIOLATION_PRIORITY, NEGLIGIBLE_VIOLATION, NEGLIGIBLE_GAIN, SUFFICIENT, Shooting.LEEWAY
    };
  }

  /** A plan's age says whether there is anything to start from. */
  @Override
  public void forget() {}

  /** From the last plan, under the feedback that came with it. */
  private boolean startWarm(Query query, Plan plan) {
    int age = Math.min(plan.age, task.horizon() - 1);
    int p = task.outputs().size();
    Vectors.copy(plan.inputs, trial.values);
    for (int k = 0; k < task.horizon(); k++) {
      int from = plan.inputs.length + Math.min(k + age, task.horizon() - 1) * p;
      System.arraycopy(course.values, from, trial.values, plan.inputs.length + k * p, p);
    }
    shooting.roll(query, riccati.gains, age, course.states[age], trial);
    accept(merit(trial, query));
    return Double.isFinite(course.cost) && riccati.factor(course);
  }

  private boolean startCold(Query query, Plan plan) {
    Vectors.copy(plan.inputs, trial.values);
    shooting.standStill(query, trial);
    if (!riccati.factor(trial)) {
      return false;
    }
    shooting.roll(query, riccati.gains, 0, query.state, trial);
    accept(merit(trial, query));
    return Double.isFinite(course.cost) && riccati.factor(course);
  }

  private Status iterate(Query query, Plan plan) {
    while (true) {
      plan.iterations++;
      double expected = propose(query);
      double largest = 0;
      for (int i = 0; i < plan.inputs.length; i++) {
        largest = Math.max(largest, Math.abs(step[i]));
      }
      double before = course.cost;
      boolean small = largest < problem.tolerance || expected < NEGLIGIBLE_GAIN * before;
      if (!small && !search(query, expected)) {
        return Status.ITERATION_LIMIT;
      }
      if (small || before - course.cost < NEGLIGIBLE_GAIN * before) {
        return stepIsOptimal ? Status.OPTIMAL : Status.ITERATION_LIMIT;
      }
      if (!query.hasTimeLeft()) {
        return Status.TIME_LIMIT;
      }
      if (plan.iterations >= task.solver().maxIterations()) {
        return Status.ITERATION_LIMIT;
      }
      if (!riccati.factor(course)) {
        return Status.FAILED;
      }
    }
  }

  /** Solves the quadratic program for the step, and returns what that is expected to gain. */
  private double propose(Query query) {
    objective.slope(course.values, query, slope);
    riccati.newtonStep(slope, step);
    for (int i = 0; i < limits.rows.length; i++) {
      qp.bounds[i] = limits.bounds[i] - limits.rows[i].dot(course.values);
    }
    stepIsOptimal = qp.solve(riccati, step);
    if (!stepIsOptimal) {
      Vectors.scale(limits.allowedShare(course.values, step), step);
    }
    moveTrial(1);
    return course.cost
        - objective.cost(trial.values, query)
        - violationWeight * limits.violation(trial.values)
        - objective.price() * shooting.beyond(course, step);
  }

  private boolean search(Query query, double expected) {
    double length = 1;
    for (int shrinks = 0; shrinks <= MOST_SHRINKS; shrinks++) {
      moveTrial(length);
      shooting.roll(query, riccati.gains, 0, query.state, trial);
      double merit = merit(trial, query);
      if (merit < course.cost - SUFFICIENT * length * expected) {
        accept(merit);
        return true;
      }
      length *= SHRINK;
    }
    return false;
  }

  private void moveTrial(double length) {
    Vectors.copy(course.values, trial.values);
    Vectors.addScaled(length, step, trial.values);
  }

  private double merit(Course of, Query query) {
    return objective.cost(of.values, query)
        + violationWeight * limits.violation(of.values)
        + objective.price() * Vectors.dot(of.beyond, of.beyond);
  }

  private void accept(double merit) {
    Course last = course;
    course = trial;
    trial = last;
    course.cost = merit;
  }
}
