package org.rokdeepc.control.solve;

import java.util.Arrays;
import org.rokdeepc.control.Status;
import org.rokdeepc.control.problem.OutputLimits;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.optim.QuadraticProgram;

/**
 * The small QP that minimises a {@link LocalModel} within the limits. Its variables are the step δ,
 * the change of the slack e, and, where output limits are soft, their violations.
 */
public final class StepProblem {
  /** Which variables are free. */
  public enum Kind {
    PLAN_AND_SLACK,
    SLACK_ONLY,
    PLAN_WITH_SOFT_LIMITS
  }

  private static final double FIRST_DAMPING = 1e-12;
  private static final double ACTIVE_ROW_STIFFNESS = 100;

  /** The most that meeting an output limit may cost, as a multiple of ordinary control. */
  private static final double HIGHEST_PRICE = 1e6;

  public final double[] planStep;
  final double[] slackStep;

  /** The outputs after the step. */
  public final double[] outputs;

  /** ν: minus half the gradient of the Lagrangian in y. The data's g gains P·Yᵀν. */
  public final double[] nu;

  /** The weight of squared violations, where limits are soft. */
  double violationWeight;

  private final Problem problem;
  private final LocalModel model;
  private final QuadraticProgram qp;
  private final int moves;
  private final int inputRows;
  private final int violations;
  private final double[][] E;
  private final double[] work;

  public StepProblem(Problem problem, LocalModel model, Kind kind) {
    this.problem = problem;
    this.model = model;
    moves = kind == Kind.SLACK_ONLY ? 0 : model.u.length;
    inputRows = kind == Kind.SLACK_ONLY ? 0 : problem.inputLimits.size();
    violations = kind == Kind.PLAN_WITH_SOFT_LIMITS ? problem.outputLimits.size() : 0;
    int variables = moves + model.e.length + violations;
    qp = new QuadraticProgram(variables, inputRows + problem.outputLimits.size());
    E = new double[model.b.length][variables];
    work = new double[variables];
    planStep = new double[model.u.length];
    slackStep = new double[model.e.length];
    outputs = new double[model.b.length];
    nu = new double[model.b.length];
    for (int i = 0; i < inputRows; i++) {
      Vectors.copy(problem.inputLimits.row(i), qp.rows()[i]);
    }
  }

  /** Forgets the multipliers of an earlier solve. */
  public void reset() {
    Arrays.fill(qp.multipliers(), 0);
    Arrays.fill(nu, 0);
  }

  /** Returns OPTIMAL, OUTPUT_LIMITS_VIOLATED when no step meets them, or FAILED on overflow. */
  public Status solve(Query query) {
    model.outputs(outputs);
    for (int i = 0; i < E.length; i++) {
      System.arraycopy(model.G[i], 0, E[i], 0, moves);
      System.arraycopy(model.L[i], 0, E[i], moves, slackStep.length);
    }
    fillLimits(query);
    if (!fillConvexCost(query) || !Vectors.isFinite(qp.gradient())) {
      return Status.FAILED;
    }
    if (!qp.solve()) {
      return problem.outputLimits.size() > 0 ? Status.OUTPUT_LIMITS_VIOLATED : Status.FAILED;
    }
    // Limits that a step only just meets, at any price, would blow up the next Hessian.
    if (violations == 0 && largestOutputMultiplier() > highestMultiplier()) {
      return Status.OUTPUT_LIMITS_VIOLATED;
    }
    double[] x = qp.solution();
    System.arraycopy(x, 0, planStep, 0, moves);
    System.arraycopy(x, moves, slackStep, 0, slackStep.length);
    for (int i = 0; i < E.length; i++) {
      outputs[i] += Vectors.dot(E[i], x);
      nu[i] = -model.trackingWeight * problem.Q[i] * (outputs[i] - query.reference[i]);
    }
    for (int i = 0; i < problem.outputLimits.size(); i++) {
      Vectors.addScaled(-0.5 * outputMultiplier(i), problem.outputLimits.row(i), nu);
    }
    return Vectors.isFinite(x) ? Status.OPTIMAL : Status.FAILED;
  }

  public double largestOutputMultiplier() {
    double largest = 0;
    for (int i = 0; i < problem.outputLimits.size(); i++) {
      largest = Math.max(largest, outputMultiplier(i));
    }
    return largest;
  }

  /** What one more unit of ‖g‖ would cost through the tightened limits. */
  public double priceOfNorm() {
    double price = 0;
    for (int i = 0; i < problem.outputLimits.size(); i++) {
      price += outputMultiplier(i) * problem.outputLimits.tightening()[i];
    }
    return price;
  }

  /** xᵀHx without the violations: twice the decrease that the model promises at the least. */
  double curvatureAlongStep() {
    Vectors.copy(qp.solution(), work);
    Arrays.fill(work, work.length - violations, work.length, 0);
    double sum = 0;
    for (int i = 0; i < work.length; i++) {
      sum += work[i] * Vectors.dot(qp.hessian()[i], work);
    }
    return sum;
  }

  /** How far an error of length 1 in the gradient can move one of the first entries of the plan. */
  double sensitivity(int entries) {
    double largest = 0;
    for (int i = 0; i < entries; i++) {
      qp.factors().inverseRow(i, work);
      Arrays.fill(work, moves, work.length, 0);
      largest = Math.max(largest, Vectors.norm(work));
    }
    return largest;
  }

  private double highestMultiplier() {
    double tracking =
        Math.max(1, model.trackingWeight) * Vectors.maxAbs(problem.Q) * problem.outputSpread;
    double moving =
        Matrices.rowSumNorm(problem.R)
            * problem.inputSpread
            * problem.inputSpread
            / problem.outputSpread;
    return HIGHEST_PRICE * (tracking + moving);
  }

  private double outputMultiplier(int row) {
    return qp.multipliers()[inputRows + row];
  }

  private void fillLimits(Query query) {
    for (int i = 0; i < inputRows; i++) {
      double value = Vectors.dot(problem.inputLimits.row(i), model.u);
      qp.bounds()[i] = problem.inputLimits.bound(i, query.lastInput) - value;
    }
    OutputLimits limits = problem.outputLimits;
    for (int i = 0; i < limits.size(); i++) {
      double[] row = qp.rows()[inputRows + i];
      Matrices.applyTransposed(E, limits.row(i), row);
      for (int a = 0; a < moves; a++) {
        row[a] += limits.tightening()[i] * model.normGradient[a];
      }
      if (violations > 0) {
        row[row.length - violations + i] = -1;
      }
      qp.bounds()[inputRows + i] = -limits.excess(i, outputs, query, model.normOfG);
    }
  }

  /** Newton's Hessian where it is convex on the active limits, and Gauss–Newton's elsewhere. */
  private boolean fillConvexCost(Query query) {
    fillCost(query, 1);
    if (qp.factor()) {
      return true;
    }
    stiffenActiveRows();
    if (qp.factor()) {
      return true;
    }
    fillCost(query, 0);
    double size = Math.max(Matrices.rowSumNorm(qp.hessian()), Double.MIN_NORMAL);
    for (double damping = FIRST_DAMPING; !qp.factor(); damping *= 100) {
      if (damping > 1) {
        return false;
      }
      for (int i = 0; i < work.length; i++) {
        qp.hessian()[i][i] += damping * size;
      }
    }
    return true;
  }

  private void fillCost(Query query, double curvatureWeight) {
    double[][] H = qp.hessian();
    double[] g = qp.gradient();
    Matrices.clear(H);
    Arrays.fill(g, 0);
    for (int a = 0; a < moves; a++) {
      Vectors.addScaled(2, problem.R[a], H[a]);
      Vectors.addScaled(1, model.hessian[a], H[a]);
      Vectors.addScaled(curvatureWeight, model.curvature[a], H[a]);
      g[a] = problem.inputCostSlope(a, model.u, query) + model.gradient[a];
    }
    for (int i = moves; i < work.length; i++) {
      boolean slack = i - moves < slackStep.length;
      H[i][i] = slack ? 2 : 2 * violationWeight;
      g[i] = slack ? 2 * model.e[i - moves] : 0;
    }
    for (int i = 0; i < E.length; i++) {
      double weight = 2 * model.trackingWeight * problem.Q[i];
      Matrices.addOuter(weight, E[i], H);
      Vectors.addScaled(weight * (outputs[i] - query.reference[i]), E[i], g);
    }
  }

  /** Adds ½σ(aᵀx − b)² for each row active last time, which is 0 while the row stays active. */
  private void stiffenActiveRows() {
    double stiffness = ACTIVE_ROW_STIFFNESS * Matrices.rowSumNorm(model.curvature);
    for (int i = 0; i < qp.bounds().length; i++) {
      double[] row = qp.rows()[i];
      if (qp.multipliers()[i] > 0 && (i < inputRows || violations == 0)) {
        double sigma = stiffness / Vectors.dot(row, row);
        Matrices.addOuter(sigma, row, qp.hessian());
        Vectors.addScaled(-sigma * qp.bounds()[i], row, qp.gradient());
      }
    }
  }
}
