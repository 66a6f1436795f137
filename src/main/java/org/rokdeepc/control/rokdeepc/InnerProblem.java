package org.rokdeepc.control.rokdeepc;

import java.util.Arrays;
import org.rokdeepc.control.Guarantee;
import org.rokdeepc.control.Status;
import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.model.Spectrum;
import org.rokdeepc.control.problem.Plan;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.solve.LocalModel;
import org.rokdeepc.control.solve.StepProblem;
import org.rokdeepc.kernel.FeatureMap;
import org.rokdeepc.linalg.Cholesky;
import org.rokdeepc.linalg.Dense;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.optim.FixedPoint;

/**
 * The convex problem in g of either form of RoKDeePC, for a fixed plan or with k linearised in it.
 *
 * <p>By Proposition 1 its minimiser is that of a quadratic cost with the right weights. In K's
 * eigenbasis each set of weights costs O(H) and one small QP, so a fixed point in at most four
 * numbers replaces a cone solver.
 */
public final class InnerProblem {
  /** Norms are rounded off at this share of an ordinary tracking cost, to keep weights finite. */
  private static final double SMOOTHING = 1e-6;

  private static final double WEIGHT_TOLERANCE = 1e-6;
  private static final double SMALLEST_NORM = 1e-12;

  // The fixed point's variables are logarithms. The quadratic form has the first two.
  private static final int NORM = 0;
  private static final int WEIGHT_OF_G = 1;
  private static final int TRACKING = 2;
  private static final int RESIDUAL = 3;

  final LocalModel local;
  final double lambdaKNeeded;

  private final Problem problem;
  private final Form form;
  private final FeatureMap features;
  private final Dense T;
  private final Dense stacked;
  private final Dense projected;
  private final double[][] Y;
  private final double[] v;
  private final double[] k;
  private final double[][] J;
  private final double[] p;
  private final double[] factors;
  private final double[] g;
  private final double[] residual;
  private final double[][] scaledY;
  private final double[][] scaledJ;
  private final double[][] S;
  private final double[] featureWork;
  private final Cholesky rootOfS;
  private final StepProblem fixedPlan;
  private final StepProblem movingPlan;
  private final FixedPoint fixedPoint;
  private final double[] weights;
  private final double smoothing;
  private StepProblem last;
  private Status lastStatus = Status.FAILED;
  private double weightOfResidual;
  private double weightOfG;

  public InnerProblem(Problem problem, Form form, Spectrum spectrum) {
    this.problem = problem;
    this.form = form;
    int planSize = problem.task.planSize();
    features = spectrum.newFeatures();
    T = spectrum.T().share();
    Y = spectrum.Y();
    v = spectrum.shifted(form.gamma());
    int n = v.length;
    stacked = new Dense(planSize, features.size());
    projected = new Dense(planSize, n);
    k = new double[n];
    J = new double[planSize][n];
    p = new double[n];
    factors = new double[n];
    g = new double[n];
    residual = new double[n];
    scaledY = new double[Y.length][n];
    scaledJ = new double[planSize][n];
    S = new double[Y.length][Y.length];
    featureWork = new double[features.size()];
    rootOfS = new Cholesky(Y.length);
    local = new LocalModel(planSize, rootOfS.lower());
    fixedPlan = new StepProblem(problem, local, StepProblem.Kind.SLACK_ONLY);
    movingPlan = new StepProblem(problem, local, StepProblem.Kind.PLAN_AND_SLACK);
    last = fixedPlan;
    weights = new double[form.isSquared() ? 2 : 4];
    fixedPoint = new FixedPoint(weights.length);
    smoothing = SMOOTHING * Math.sqrt(Vectors.maxAbs(problem.Q)) * problem.outputSpread;
    lambdaKNeeded = lambdaKNeeded(problem, spectrum, form.gamma());
    forget();
  }

  /** ‖Q^½·Y·V⁻¹‖: the theorem's condition on λk. */
  static double lambdaKNeeded(Problem problem, Spectrum spectrum, double gamma) {
    double[] inverse = Arrays.stream(spectrum.shifted(gamma)).map(value -> 1 / value).toArray();
    return ReducedModel.trackedNorm(problem.task, ReducedModel.scaled(spectrum.Y(), inverse));
  }

  boolean isAffine() {
    return features.isAffine();
  }

  void forget() {
    Arrays.fill(weights, 0);
    weights[NORM] = Math.log(SMALLEST_NORM);
  }

  public void setPast(double[] past) {
    features.setPast(past);
  }

  /** Moves to the plan u, with one matrix–vector product with the eigenvectors. */
  public void moveTo(double[] u) {
    Vectors.copy(u, local.u);
    T.apply(features.evaluate(u), k);
  }

  /** Takes k's Jacobian into the eigenbasis, as {@link #solveWithStep} needs. */
  void linearise() {
    stacked.setRows(features.jacobian()).timesTransposed(T, projected);
    for (int a = 0; a < J.length; a++) {
      projected.getRow(a, J[a]);
    }
  }

  /** The minimum over g. */
  public Status solve(Query query) {
    return solve(query, fixedPlan);
  }

  /** The minimum over g and a step of the plan. */
  Status solveWithStep(Query query) {
    return solve(query, movingPlan);
  }

  /** The last solve's step and outputs. */
  StepProblem result() {
    return last;
  }

  /** The parts of the cost at the last solve, where u is the plan that it holds for. */
  CostTerms terms(double[] u, Query query) {
    return new CostTerms(
        problem.inputCost(u, query),
        Math.sqrt(problem.trackingCost(last.outputs, query)),
        Vectors.norm(residual),
        Vectors.norm(g));
  }

  double cost(double[] u, Query query) {
    return form.cost(terms(u, query));
  }

  /** Completes a plan whose inputs and status are set. */
  void report(Query query, Plan plan) {
    Vectors.copy(last.outputs, plan.outputs);
    Matrices.apply(local.G, last.planStep, plan.predicted);
    Vectors.addScaled(1, local.b, plan.predicted);
    plan.cost = cost(plan.inputs, query);
    plan.normOfG = problem.outputLimits.isTightened() ? Vectors.norm(g) : 0;
    plan.limited =
        plan.status == Status.OUTPUT_LIMITS_VIOLATED || last.largestOutputMultiplier() > 0;
  }

  /** Differences of cost below this mean nothing. */
  double costNoise() {
    return form.isSquared() ? 0 : smoothing;
  }

  Guarantee bound(double[] u, Query query) {
    return form.bound(terms(u, query), lambdaKNeeded);
  }

  /** ∂c/∂u at the last solve's g. */
  public void gradient(Query query, double[] result) {
    T.applyTransposed(residual.length, residual, featureWork);
    Matrices.apply(features.jacobian(), featureWork, result);
    for (int a = 0; a < result.length; a++) {
      result[a] = problem.inputCostSlope(a, local.u, query) - 2 * weightOfResidual * result[a];
    }
  }

  /**
   * The Gauss–Newton Hessian in the plan, at the last solve's weights: 2(R + JᵀWJ + Gᵀ(Q⁻¹ +
   * S)⁻¹G).
   */
  void reducedHessian(double[][] result) {
    linearise();
    fillSlopes();
    Matrices.copy(local.hessian, result);
    Matrices.addScaled(2, problem.R, result);
    // With D = (qQ)^½, (Q⁻¹ + S)⁻¹ = D·(I + D·S·D)⁻¹·D, which allows weights of 0.
    double[] d = Arrays.stream(problem.Q).map(q -> Math.sqrt(local.trackingWeight * q)).toArray();
    double[][] middle = new double[d.length][d.length];
    double[][] columns = new double[result.length][d.length];
    for (int i = 0; i < d.length; i++) {
      for (int j = 0; j < d.length; j++) {
        middle[i][j] = (i == j ? 1 : 0) + d[i] * S[i][j] * d[j];
      }
      for (int a = 0; a < result.length; a++) {
        columns[a][i] = d[i] * local.G[i][a];
      }
    }
    Cholesky cholesky = new Cholesky(d.length);
    cholesky.factor(middle);
    Arrays.stream(columns).forEach(cholesky::forward);
    Matrices.timesTransposed(columns, columns, local.hessian);
    Matrices.addScaled(2, local.hessian, result);
  }

  /** Adds the second-order term that the last solve's residual gives k's curvature. */
  void addCurvature(double[][] curvature) {
    T.applyTransposed(residual.length, residual, featureWork);
    Vectors.scale(-2 * weightOfResidual, featureWork);
    features.addCurvature(featureWork, curvature);
  }

  private Status solve(Query query, StepProblem step) {
    last = step;
    step.reset();
    boolean solved;
    if (form.isSquared() && !problem.outputLimits.isTightened()) {
      solved = solveWeighted(query, 1, form.lambdaK(), form.weightOfG(0));
    } else {
      solved = fixedPoint.solve((x, image) -> reweigh(query, x, image), weights, WEIGHT_TOLERANCE);
    }
    if (solved) {
      return Status.OPTIMAL;
    }
    forget();
    return lastStatus == Status.OPTIMAL ? Status.FAILED : lastStatus;
  }

  /** Each norm ‖x‖ is replaced by ‖x‖²/2η, and η by the norm that results. */
  private boolean reweigh(Query query, double[] x, double[] image) {
    local.normOfG = Math.exp(x[NORM]);
    double lambdaK = form.lambdaK();
    double q = form.isSquared() ? 1 : 0.5 * Math.exp(-x[TRACKING]);
    double a = form.isSquared() ? lambdaK : 0.5 * lambdaK * lambdaK * Math.exp(-x[RESIDUAL]);
    if (!solveWeighted(query, q, a, Math.exp(x[WEIGHT_OF_G]))) {
      return false;
    }
    if (!form.isSquared()) {
      image[TRACKING] = logOfSmoothed(Math.sqrt(problem.trackingCost(last.outputs, query)));
      image[RESIDUAL] = logOfSmoothed(lambdaK * Vectors.norm(residual));
    }
    double norm = Math.hypot(Vectors.norm(g), SMALLEST_NORM);
    image[NORM] = Math.log(norm);
    image[WEIGHT_OF_G] =
        Math.log(form.weightOfG(norm) + 0.5 * last.priceOfNorm() / norm + SMALLEST_NORM);
    return true;
  }

  private double logOfSmoothed(double norm) {
    return Math.log(Math.hypot(norm, smoothing));
  }

  /** Minimises ℓ + q‖Y·g − r‖²_Q + a‖V·g − k‖² + c‖g‖², as {@link QuadraticForm#costModel} does. */
  private boolean solveWeighted(Query query, double q, double a, double c) {
    local.trackingWeight = q;
    weightOfResidual = a;
    weightOfG = c;
    for (int i = 0; i < v.length; i++) {
      p[i] = 1 / (c + a * v[i] * v[i]);
      factors[i] = a * p[i] * v[i];
    }
    Matrices.scaleColumns(Y, p, scaledY);
    Matrices.timesTransposed(scaledY, Y, S);
    rootOfS.factor(S);
    Matrices.scaleColumns(Y, factors, scaledY);
    Matrices.apply(scaledY, k, local.b);
    if (last == movingPlan) {
      fillSlopes();
    }
    lastStatus = last.solve(query);
    if (lastStatus != Status.OPTIMAL) {
      return false;
    }
    // g = P·(a·V·k + Yᵀν), and V·g − k = P·(V·Yᵀν − c·k) without cancellation
    Matrices.applyTransposed(J, last.planStep, factors);
    Matrices.applyTransposed(Y, last.nu, g);
    for (int i = 0; i < v.length; i++) {
      double moved = k[i] + factors[i];
      residual[i] = p[i] * (v[i] * g[i] - c * moved);
      g[i] = p[i] * (a * v[i] * moved + g[i]);
    }
    return true;
  }

  /** G = B·J, and the gradient and Hessian of kᵀWk. */
  private void fillSlopes() {
    Matrices.timesTransposed(scaledY, J, local.G);
    Vectors.copy(p, factors);
    Vectors.scale(2 * weightOfResidual * weightOfG, factors);
    Matrices.scaleColumns(J, factors, scaledJ);
    Matrices.apply(scaledJ, k, local.gradient);
    Matrices.timesTransposed(scaledJ, J, local.hessian);
  }
}
