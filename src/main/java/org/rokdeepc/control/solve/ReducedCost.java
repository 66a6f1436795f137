package org.rokdeepc.control.solve;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.problem.Plan;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.kernel.FeatureMap;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.linalg.Wide;

/** A {@link ReducedModel} evaluated at one plan, with the {@link LocalModel} around that plan. */
public final class ReducedCost {
  public final LocalModel local;
  final DataPenalty penalty;

  /**
   * Whether every evaluation makes a matrix–vector product with W, or uses the penalty's quadratic.
   */
  boolean exact;

  private final Problem problem;
  private final FeatureMap features;
  private final double[][] B;
  private final Wide predictor;
  private final @Nullable ImpliedG tightenedBy;
  private final double[] y;
  private final double[] coefficients;
  private double[] k = {};
  private double[][] jacobian = {};
  private double penaltyValue;
  private double surplus;

  /** With {@code tightenedBy}, the local model's ‖g‖ follows the plan; without, it stays as set. */
  public ReducedCost(Problem problem, ReducedModel model, @Nullable ImpliedG tightenedBy) {
    this.problem = problem;
    this.tightenedBy = tightenedBy;
    features = model.features().get();
    B = model.B();
    predictor = new Wide(B, problem.task.planSize());
    local = new LocalModel(problem.task.planSize(), model.L());
    penalty = new DataPenalty(model.W(), features, local.u.length);
    y = new double[B.length];
    coefficients = new double[features.size()];
    forget();
  }

  boolean isAffine() {
    return features.isAffine();
  }

  /** Takes the penalty's first Hessian at the offsets. */
  void forget() {
    features.setPast(new double[problem.task.pastSize()]);
    Arrays.fill(local.u, 0);
    exact = true;
    evaluate();
    linearise();
    penalty.refreshHessian(jacobian);
    penalty.rest();
  }

  public void start(Query query, double[] plan) {
    features.setPast(query.past);
    Vectors.copy(plan, local.u);
    Arrays.fill(local.e, 0);
    surplus = 0;
    exact = penalty.isCheap() || features.isAffine();
    penalty.carryOver(plan);
    evaluate();
  }

  /** Follows a change of the local model's plan. */
  void evaluate() {
    k = features.evaluate(local.u);
    predictor.apply(k, local.b);
    setPenalty(exact ? multiplyByW() : penalty.estimate(local.u));
  }

  /** The derivatives at the plan last evaluated. */
  public void linearise() {
    jacobian = features.jacobian();
    predictor.timesTransposed(jacobian, local.G);
    if (exact) {
      penalty.anchor(local.u, penaltyValue, jacobian);
    }
  }

  /** Anchors the penalty's quadratic at the plan last linearised. */
  void anchor(boolean firstOfSolve) {
    setPenalty(multiplyByW());
    if (firstOfSolve) {
      penalty.anchor(local.u, penaltyValue, jacobian);
    } else {
      penalty.moveAnchor(local.u, penaltyValue, jacobian);
    }
  }

  void refreshHessian() {
    penalty.refreshHessian(jacobian);
  }

  /** Completes the local model, with the multipliers of the step before. */
  public void prepare(StepProblem previous, boolean secondOrder) {
    penalty.estimateGradient(local.u, local.gradient);
    double weight = penaltyWeight(previous);
    Matrices.clear(local.hessian);
    Matrices.clear(local.curvature);
    Matrices.addScaled(weight, penalty.gaussNewton, local.hessian);
    Matrices.addScaled(weight, penalty.secondOrder, local.curvature);
    if (secondOrder) {
      Matrices.applyTransposed(B, previous.nu, coefficients);
      Vectors.scale(-2, coefficients);
      features.addCurvature(coefficients, local.curvature);
    }
    if (tightenedBy != null) {
      // ‖g‖² = (φ + surplus)/λg
      Vectors.copy(local.gradient, local.normGradient);
      Vectors.scale(0.5 / (tightenedBy.lambdaG() * local.normOfG), local.normGradient);
      Matrices.addOuter(
          -previous.priceOfNorm() / local.normOfG, local.normGradient, local.curvature);
    }
  }

  /** The factor on φ in the Lagrangian: active tightened limits put a further price on ‖g‖. */
  public double penaltyWeight(StepProblem step) {
    return tightenedBy == null
        ? 1
        : 1 + step.priceOfNorm() / (2 * tightenedBy.lambdaG() * local.normOfG);
  }

  /** Brings ‖g‖ in line with the step's slack, and returns how far that moved an active limit. */
  double settleTightening(StepProblem step) {
    if (tightenedBy == null) {
      return 0;
    }
    double before = local.normOfG;
    surplus = tightenedBy.surplus(step.nu, squaredSlackAfter(step));
    setPenalty(penaltyValue);
    return Math.abs(local.normOfG - before) * Vectors.maxAbs(problem.outputLimits.tightening());
  }

  /** The objective at the plan last evaluated. */
  double value(Query query) {
    local.outputs(y);
    return problem.inputCost(local.u, query)
        + problem.trackingCost(y, query)
        + Vectors.dot(local.e, local.e)
        + penaltyValue;
  }

  double violation(Query query, boolean squared) {
    local.outputs(y);
    return problem.outputLimits.violation(y, query, local.normOfG, squared);
  }

  /** Writes the plan last evaluated. */
  void report(Query query, Plan plan) {
    Vectors.copy(local.u, plan.inputs);
    local.outputs(plan.outputs);
    Vectors.copy(local.b, plan.predicted);
    plan.cost = value(query);
    plan.normOfG = local.normOfG;
  }

  /** Writes the plan after a last step, which is too short to need another evaluation. */
  void reportAfter(StepProblem step, Query query, Plan plan) {
    Vectors.addScaled(1, step.planStep, local.u);
    Vectors.addScaled(1, step.slackStep, local.e);
    for (int i = 0; i < y.length; i++) {
      local.b[i] += Vectors.dot(local.G[i], step.planStep);
    }
    setPenalty(penalty.estimate(local.u));
    report(query, plan);
  }

  /** kᵀWk at the plan reported, by a product that leaves the next solve as it would have been. */
  public double measurePenalty(ImpliedG observer) {
    double measured = penalty.measure(features.evaluate(local.u));
    observer.update(penalty.z);
    return measured;
  }

  private double squaredSlackAfter(StepProblem step) {
    double sum = 0;
    for (int i = 0; i < local.e.length; i++) {
      sum += (local.e[i] + step.slackStep[i]) * (local.e[i] + step.slackStep[i]);
    }
    return sum;
  }

  private double multiplyByW() {
    double measured = penalty.measure(k);
    if (tightenedBy != null) {
      tightenedBy.update(penalty.z);
    }
    return measured;
  }

  private void setPenalty(double value) {
    penaltyValue = value;
    if (tightenedBy != null) {
      local.normOfG = tightenedBy.norm(value, surplus);
    }
  }
}
