package org.rokdeepc.ode;

/** The explicit Runge-Kutta pair of orders 5 and 4 by Dormand and Prince, with dense output. */
final class DormandPrince implements StepMethod {
  private static final double[] C = {0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1};
  private static final double[][] A = {
    {},
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
  };
  private static final double[] ERROR = {
    71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
  };
  private static final double[] DENSE = {
    -12715105075.0 / 11282082432.0,
    0,
    87487479700.0 / 32700410799.0,
    -10690763975.0 / 1880347072.0,
    701980252875.0 / 199316789632.0,
    -1453857185.0 / 822651844.0,
    69997945.0 / 29380423.0
  };
  private static final int LAST = C.length - 1;

  /**
   * Beyond the limit of stability the stages grow without bound. A model that solves equations
   * inside may fail there for good, or come back on another root. So no stage is evaluated that has
   * moved a state by more than this share of its size.
   */
  private static final double FURTHEST_MOVE = 0.5;

  private final Ode ode;
  private final double[][] k;
  private final double[] point;
  private final double[] work;

  /** The size of each state: its nominal value, or the largest that it has had. */
  private final double[] sizes;

  DormandPrince(Ode ode, int size) {
    this.ode = ode;
    k = new double[C.length][size];
    point = new double[size];
    work = new double[size];
    sizes = new double[size];
  }

  @Override
  public double attempt(Step step) {
    k[0] = step.f0;
    k[LAST] = step.f1;
    for (int i = 0; i < step.size; i++) {
      sizes[i] = Math.max(sizes[i], Math.max(step.nominals[i], Math.abs(step.x0[i])));
    }
    for (int s = 1; s <= LAST; s++) {
      double[] x = s == LAST ? step.x1 : point;
      step.stage(A[s], k, x);
      if (!isNear(step.x0, x) || !ode.derivatives(step.t + C[s] * step.h, x, k[s])) {
        return Double.POSITIVE_INFINITY;
      }
    }
    step.combine(DENSE, k, step.quartic);
    step.combine(ERROR, k, work);
    return step.norm(work);
  }

  private boolean isNear(double[] start, double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (Math.abs(x[i] - start[i]) > FURTHEST_MOVE * sizes[i]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int errorOrder() {
    return 5;
  }

  /** The last two stages share their time, so their difference probes the Jacobian. */
  @Override
  public double stiffness(Step step) {
    for (int i = 0; i < step.size; i++) {
      work[i] = step.x1[i] - point[i];
    }
    double distance = step.norm(work);
    for (int i = 0; i < step.size; i++) {
      work[i] = k[LAST][i] - k[LAST - 1][i];
    }
    return distance > 0 ? step.h * step.norm(work) / distance : 0;
  }
}
