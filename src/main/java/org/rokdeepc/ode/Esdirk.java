package org.rokdeepc.ode;

import java.util.Arrays;

/**
 * The L-stable, stiffly accurate implicit Runge-Kutta pair of orders 4 and 3 from Kennedy and
 * Carpenter's ARK4(3)6L[2]SA. All its stages solve with the one matrix I − hγJ.
 */
final class Esdirk implements StepMethod {
  private static final double GAMMA = 0.25;
  private static final double[] C = {0, 1.0 / 2, 83.0 / 250, 31.0 / 50, 17.0 / 20, 1};

  /** Below the diagonal, which is γ. The last row gives the solution. */
  private static final double[][] A = {
    {},
    {1.0 / 4},
    {8611.0 / 62500, -1743.0 / 31250},
    {5012029.0 / 34652500, -654441.0 / 2922500, 174375.0 / 388108},
    {
      15267082809.0 / 155376265600.0,
      -71443401.0 / 120774400,
      730878875.0 / 902184768,
      2285395.0 / 8070912
    },
    {82889.0 / 524892, 0, 15625.0 / 83664, 69875.0 / 102672, -2260.0 / 8211}
  };

  private static final int LAST = C.length - 1;
  private static final double[] ERROR = {
    A[LAST][0] - 4586570599.0 / 29645900160.0,
    0,
    A[LAST][2] - 178811875.0 / 945068544,
    A[LAST][3] - 814220225.0 / 1159782912,
    A[LAST][4] + 3700637.0 / 11593932,
    GAMMA - 61727.0 / 225920
  };

  private static final int MOST_ITERATIONS = 7;

  /** Newton's method stops at this share of the tolerance. */
  private static final double NEWTON_ACCURACY = 0.01;

  /** A slower contraction than this asks for a new Jacobian. */
  private static final double SLOW_RATE = 0.2;

  private final Ode ode;
  private final IterationMatrix matrix;
  private final double[][] k;
  private final double[] known;
  private final double[] work;
  private boolean needsJacobian = true;
  private double jacobianTime = Double.NaN;

  Esdirk(Ode ode, int size) {
    this.ode = ode;
    matrix = new IterationMatrix(ode, size);
    k = new double[C.length][size];
    known = new double[size];
    work = new double[size];
  }

  @Override
  public double attempt(Step step) {
    k[0] = step.f0;
    k[LAST] = step.f1;
    boolean solved = solveStages(step);
    if (!solved && jacobianTime != step.t) {
      needsJacobian = true;
      solved = solveStages(step);
    }
    if (!solved) {
      return Double.POSITIVE_INFINITY;
    }
    Arrays.fill(step.quartic, 0);
    step.combine(ERROR, k, work);
    // Filtered by the matrix, the estimate stays small for stiff modes that have died out.
    matrix.solve(work);
    return step.norm(work);
  }

  @Override
  public int errorOrder() {
    return 4;
  }

  @Override
  public double stiffness(Step step) {
    return step.h * matrix.fastestRate();
  }

  private boolean solveStages(Step step) {
    System.arraycopy(step.x0, 0, step.x1, 0, step.size);
    if (needsJacobian && jacobianTime != step.t) {
      matrix.linearize(step);
      jacobianTime = step.t;
    }
    needsJacobian = false;
    if (!matrix.factor(GAMMA * step.h)) {
      return false;
    }
    for (int s = 1; s <= LAST; s++) {
      step.stage(A[s], k, known);
      if (!solveStage(step, step.t + C[s] * step.h)) {
        return false;
      }
      // Taking the slope from the stage equation keeps J from amplifying Newton's residual.
      for (int i = 0; i < step.size; i++) {
        k[s][i] = (step.x1[i] - known[i]) / (GAMMA * step.h);
      }
    }
    return true;
  }

  /** Solves x = known + hγ f(t, x) for x1 by simplified Newton, from the last stage's value. */
  private boolean solveStage(Step step, double t) {
    double[] x = step.x1;
    double previous = Double.NaN;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (!ode.derivatives(t, x, work)) {
        return false;
      }
      for (int i = 0; i < step.size; i++) {
        work[i] = known[i] + GAMMA * step.h * work[i] - x[i];
      }
      matrix.solve(work);
      for (int i = 0; i < step.size; i++) {
        x[i] += work[i];
      }
      double change = step.norm(work);
      double rate = change / previous;
      if (change < NEWTON_ACCURACY * NEWTON_ACCURACY) {
        return true;
      }
      needsJacobian |= rate > SLOW_RATE;
      if (rate >= 1) {
        return change < NEWTON_ACCURACY;
      }
      if (change * rate / (1 - rate) < NEWTON_ACCURACY) {
        return true;
      }
      previous = change;
    }
    return false;
  }
}
