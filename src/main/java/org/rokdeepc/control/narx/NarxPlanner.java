package org.rokdeepc.control.narx;

import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.Status;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.problem.Plan;
import org.rokdeepc.control.problem.Planner;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.linalg.Vectors;

/**
 * Gauss–Newton on the rolled-out model. Each iteration solves a quadratic program with all limits,
 * and searches along its step. Every iterate is within the input limits, so it may stop at any
 * time. Each pass over the horizon is linear in it, and the passes are bounded whatever is
 * violated.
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

  /** How much more a step through an input limit weighs than a tracking error. */
  private static final double HARD_PRIORITY = 1e10;

  /**
   * The same two in real time. With one guess a sample at the limits that bind, stiff springs would
   * throw the plan from limit to limit. Soft ones let the multipliers grow over the samples, as in
   * the method of multipliers.
   */
  private static final double REAL_TIME_HARD_PRIORITY = 0.3;

  private static final double REAL_TIME_VIOLATION_PRIORITY = 500;
  private static final double REAL_TIME_PACE = 0.04;

  /** The distance from the data changes slowly, and is a third of the work. */
  private static final int REAL_TIME_STRIDE = 2;

  /** Of the plan's tolerance: so far a quadratic program may miss a limit. */
  private static final double ROW_TOLERANCE = 0.01;

  /** Against a limit, no iteration begins after so many passes over the horizon. */
  private static final int MOST_PASSES = 30;

  /** With no plan to start from, it may take so many times more. */
  private static final int COLD_ALLOWANCE = 4;

  /**
   * Of the inputs' deviation: the least distance from a limit at which the interior point starts.
   */
  private static final double FIRST_SLACK = 0.3;

  private final Problem problem;
  private final Task task;
  private final Objective objective;
  private final PlanLimits limits;
  private final Shooting shooting;
  private final Riccati riccati;
  private final WideLimits wide;
  private final NewtonStep newton;
  private final InteriorPoint interiorPoint;
  private final Lags lags;
  private final boolean realTime;

  /** The past outputs from which the last plan started. */
  private final double[] lastOutputs;

  private double violationWeight;
  private PlanRollout rollout;
  private PlanRollout trial;

  /** Whether the last quadratic program was solved, so that a short step means an optimum. */
  private boolean stepIsOptimal;

  /** The cautions are on leaving the data, for each unit of an output's weight. */
  NarxPlanner(Problem problem, ScaledModel model, double[] cautions) {
    this.problem = problem;
    task = problem.task;
    objective = new Objective(problem, cautions);
    limits = new PlanLimits(problem);
    wide = new WideLimits(task);
    AdaptedStep adapted = new AdaptedStep(model.model(), model.mismatch());
    realTime = task.solver().realTime();
    int stride = realTime ? REAL_TIME_STRIDE : 1;
    shooting = new Shooting(adapted, model.leverage(), limits, task.horizon(), stride);
    rollout = new PlanRollout(adapted.lags, task.horizon());
    trial = new PlanRollout(adapted.lags, task.horizon());
    riccati = new Riccati(adapted.lags, objective, rollout);
    newton = new NewtonStep(task, limits, wide, riccati, rollout);
    interiorPoint = new InteriorPoint(newton);
    lags = adapted.lags;
    lastOutputs = new double[lags.firstInput()];
  }

  @Override
  public void solve(Query query, Plan plan) {
    pose(query, plan.age);
    plan.status = findRollout(query, plan);
    System.arraycopy(query.state, 0, lastOutputs, 0, lastOutputs.length);
    System.arraycopy(rollout.values, 0, plan.inputs, 0, plan.inputs.length);
    System.arraycopy(rollout.values, plan.inputs.length, plan.outputs, 0, plan.outputs.length);
    Vectors.copy(plan.outputs, plan.predicted);
    plan.cost = objective.cost(rollout.values);
    plan.distance = rollout.distance;
    plan.limited = isLimited();
    if (wide.hardCount > 0) {
      problem.inputLimits.project(plan.inputs, query.lastInput);
    }
    double violation =
        limits.violation(rollout.values, false) + wide.violation(rollout.values, wide.hardCount);
    double negligible = NEGLIGIBLE_VIOLATION * problem.outputSpread;
    if (plan.status != Status.FAILED && violation > negligible * negligible) {
      plan.status = Status.OUTPUT_LIMITS_VIOLATED;
    }
  }

  @Override
  public boolean admitsItsStart() {
    return wide.hardCount == 0;
  }

  /** In the order of the C runtime's PlannerConstants. */
  static double[] constants(Task task) {
    return new double[] {
      VIOLATION_PRIORITY, NEGLIGIBLE_VIOLATION, negligibleGain(task), SUFFICIENT, Shooting.LEEWAY
    };
  }

  /** The cost is quadratic near its optimum, so a tighter tolerance counts by its square. */
  private static double negligibleGain(Task task) {
    double tighter = Math.min(1, task.solver().tolerance() / SolverSettings.DEFAULT.tolerance());
    return NEGLIGIBLE_GAIN * Math.max(1e-4, tighter * tighter);
  }

  /** A plan's age says whether there is anything to start from. */
  @Override
  public void forget() {}

  /** The multipliers move on with the plan. */
  private void pose(Query query, int age) {
    objective.pose(query);
    objective.caution *= shooting.stride;
    limits.pose(query);
    shooting.pose(query);
    violationWeight =
        (realTime ? REAL_TIME_VIOLATION_PRIORITY : VIOLATION_PRIORITY) * objective.heaviest;
    newton.soften(
        1 / ((realTime ? REAL_TIME_HARD_PRIORITY : HARD_PRIORITY) * objective.heaviestOnInputs()),
        1 / violationWeight);
    newton.passes = 0;
    double[] multipliers = newton.multipliers;
    // The last samples' are those of the horizon's end, wherever that lies, and stay.
    for (int i = 0, later = age * limits.rows.length; later < multipliers.length; i++, later++) {
      multipliers[i] = age > 0 ? multipliers[later] : 0;
    }
  }

  private boolean isLimited() {
    return wide.isActive() || Vectors.maxAbs(newton.multipliers) > 0;
  }

  private Status findRollout(Query query, Plan plan) {
    boolean isWarm = plan.age > 0 && startWarm(query, plan);
    // In real time, a warm start that fails has spent the sample.
    if (!isWarm && ((realTime && plan.age > 0) || !startCold(query, plan))) {
      return Status.FAILED;
    }
    if (realTime) {
      return stepOnce(!isWarm, plan);
    }
    Status status = iterate(query, plan);
    if (wide.hardCount > 0 && status == Status.OPTIMAL) {
      // A rollout keeps the limits of each sample alone, and a step back within the others costs.
      propose();
      rollTrial(query, 0, query.state, false);
    }
    return status;
  }

  /** From the last plan, under the feedback that came with it. */
  private boolean startWarm(Query query, Plan plan) {
    int age = Math.min(plan.age, task.horizon() - 1);
    int p = task.outputs().size();
    for (int k = 0; k < age; k++) {
      lags.pushOutputs(lastOutputs, rollout.values, plan.inputs.length + k * p);
    }
    Vectors.copy(plan.inputs, trial.values);
    for (int k = 0; k < task.horizon(); k++) {
      int from = plan.inputs.length + Math.min(k + age, task.horizon() - 1) * p;
      System.arraycopy(rollout.values, from, trial.values, plan.inputs.length + k * p, p);
    }
    return rollTrial(query, age, lastOutputs, false);
  }

  /** In real time there is one recursion a sample, so the step must then do with this one. */
  private boolean startCold(Query query, Plan plan) {
    Vectors.copy(plan.inputs, trial.values);
    shooting.standStill(query, trial);
    return riccati.factor(trial, Riccati.Curvature.NONE)
        && rollTrial(query, 0, query.state, realTime);
  }

  /** Returns whether the rollout that it gives is finite. */
  private boolean rollTrial(Query query, int age, double[] expected, boolean keepsDerivatives) {
    shooting.roll(query, riccati.gains, age, expected, keepsDerivatives, trial);
    accept(merit(trial));
    return Double.isFinite(rollout.cost);
  }

  /**
   * One Newton step, with the limits held that the last sample found. Those that it passes are cut
   * off now, and held from the next sample on.
   */
  private Status stepOnce(boolean isFactored, Plan plan) {
    double tolerance = ROW_TOLERANCE * problem.tolerance;
    plan.iterations = 1;
    newton.start(rollout, objective);
    ActiveSetGuess.hold(newton, isFactored ? Double.POSITIVE_INFINITY : tolerance, REAL_TIME_PACE);
    if (!(isFactored || newton.factor()) || !newton.find()) {
      return Status.FAILED;
    }
    ActiveSetGuess.follow(newton, tolerance);
    Vectors.addScaled(1, newton.step, rollout.values);
    for (int k = 0; k < task.horizon(); k++) {
      limits.admit(rollout.values, k);
    }
    return Status.OPTIMAL;
  }

  private Status iterate(Query query, Plan plan) {
    int allowance =
        Math.max(1, task.solver().maxIterations() / SolverSettings.DEFAULT.maxIterations());
    int mostPasses = MOST_PASSES * allowance * (plan.age > 0 ? 1 : COLD_ALLOWANCE);
    while (true) {
      plan.iterations++;
      double expected = propose();
      if (!Double.isFinite(expected)) {
        return Status.FAILED;
      }
      double largest = 0;
      for (int i = 0; i < plan.inputs.length; i++) {
        largest = Math.max(largest, Math.abs(newton.step[i]));
      }
      double before = rollout.cost;
      double negligible = negligibleGain(task) * Math.abs(before);
      boolean small = largest < problem.tolerance || expected < negligible;
      if (!small && !search(query, expected)) {
        return Status.ITERATION_LIMIT;
      }
      if (small || before - rollout.cost < negligible) {
        return stepIsOptimal ? Status.OPTIMAL : Status.ITERATION_LIMIT;
      }
      if (!query.hasTimeLeft()) {
        return Status.TIME_LIMIT;
      }
      if (plan.iterations >= task.solver().maxIterations()
          || (newton.passes >= mostPasses && isLimited())) {
        return Status.ITERATION_LIMIT;
      }
    }
  }

  /** Solves the quadratic program for the step, and returns what that is expected to gain. */
  private double propose() {
    newton.start(rollout, objective);
    stepIsOptimal = ActiveSetGuess.solve(newton, ROW_TOLERANCE * problem.tolerance);
    if (!stepIsOptimal) {
      newton.start(rollout, objective);
      double usual = objective.heaviest * problem.outputSpread * problem.outputSpread;
      stepIsOptimal =
          interiorPoint.solve(Math.abs(rollout.cost) + usual, FIRST_SLACK * problem.inputSpread);
    }
    moveTrial(1);
    return rollout.cost
        - limitedCost(trial.values)
        - objective.caution * shooting.beyond(rollout, newton.step);
  }

  private boolean search(Query query, double expected) {
    double length = 1;
    for (int shrinks = 0; shrinks <= MOST_SHRINKS; shrinks++) {
      moveTrial(length);
      newton.passes++;
      shooting.roll(query, riccati.gains, 0, query.state, false, trial);
      double merit = merit(trial);
      if (merit < rollout.cost - SUFFICIENT * length * expected) {
        accept(merit);
        return true;
      }
      length *= SHRINK;
    }
    return false;
  }

  private void moveTrial(double length) {
    Vectors.copy(rollout.values, trial.values);
    Vectors.addScaled(length, newton.step, trial.values);
  }

  private double limitedCost(double[] values) {
    return objective.cost(values)
        + violationWeight * (limits.violation(values, true) + wide.violation(values, 0));
  }

  private double merit(PlanRollout of) {
    return limitedCost(of.values) + objective.caution * Vectors.dot(of.beyond, of.beyond);
  }

  private void accept(double merit) {
    PlanRollout last = rollout;
    rollout = trial;
    trial = last;
    rollout.cost = merit;
  }
}
