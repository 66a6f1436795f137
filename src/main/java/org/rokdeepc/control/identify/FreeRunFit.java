package org.rokdeepc.control.identify;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rokdeepc.linalg.Cholesky;

/**
 * Refits a model to its errors in free run, by Levenberg–Marquardt. A one-step fit weighs the fast
 * dynamics, and may leave the gain and the slow ones far off. The filter stays as it is.
 */
public final class FreeRunFit implements Runs.Listener {
  /** Errors in free run are so alike from sample to sample that this many count as one. */
  private static final double REDUNDANCY = 30;

  private static final int MOST_ITERATIONS = 25;
  private static final double MOST_DAMPING = 1e6;

  /** The fit ends when so many iterations have together lowered the errors by less than this. */
  private static final int STALL_ITERATIONS = 4;

  private static final double LITTLE = 0.005;

  private final Fit start;
  private final Runs runs;
  private final Parameters parameters;
  private final NormalEquations equations;
  private final double[] precision;

  /** The parameters that move. */
  private final int[] free;

  /**
   * The largest curvature that each has had, which keeps one that loses its effect from leaping.
   */
  private final double[] stiffness;

  private final Cholesky factor;
  private final double[][] damped;
  private double[] theta;
  private double damping = 1e-4;

  private FreeRunFit(Fit start, Runs runs) {
    this.start = start;
    this.runs = runs;
    parameters = new Parameters(start, runs.data, Parameters.Free.ALL);
    equations = new NormalEquations(parameters, start);
    theta = parameters.initial();
    precision = precision();
    free =
        IntStream.range(0, theta.length)
            .filter(i -> i < parameters.gain(0, 0) || i >= parameters.linear(0, 0))
            .toArray();
    stiffness = new double[free.length];
    factor = new Cholesky(free.length);
    damped = new double[free.length][free.length];
  }

  /** The result keeps the start's one-step errors. */
  public static Fit of(Fit start, Runs runs) {
    return new FreeRunFit(start, runs).run();
  }

  @Override
  public void restarted() {
    equations.restarted();
  }

  @Override
  public void predicted(int row, double[] v, OneStep step, double[] innovation) {
    equations.advance(v, step, innovation, false, true);
  }

  @Override
  public void ranFreely(int row, double[] v, OneStep step, double[] error) {
    equations.advance(v, step, error, true, false);
  }

  /** A kernel is expected to explain about one innovation, unless it explains more already. */
  private double[] precision() {
    double[] prior = new Prior(parameters).precision;
    for (int o = 0; o < start.errors().length; o++) {
      double innovation = start.errors()[o] / runs.data.deviations[o];
      for (int j = 0; j < parameters.kernels; j++) {
        int i = parameters.weight(o, j);
        prior[i] = 1 / (innovation * innovation + theta[i] * theta[i]);
      }
    }
    return prior;
  }

  private Fit run() {
    double[] gains = new double[STALL_ITERATIONS];
    Arrays.fill(gains, Double.POSITIVE_INFINITY);
    double little = LITTLE * runs.count() * start.errors().length;
    for (int i = 0; i < MOST_ITERATIONS && Arrays.stream(gains).sum() > little; i++) {
      double[] errors = runs.errors(at(theta));
      double loss = equations.form(parameters.fit(theta, errors), () -> runs.walk(at(theta), this));
      gains[i % STALL_ITERATIONS] = descend(loss + REDUNDANCY * priorCost(theta), errors);
      if (gains[i % STALL_ITERATIONS] == 0) {
        break;
      }
    }
    return parameters.fit(theta, start.errors());
  }

  /** With errors so large that the filter never restarts, which would make the cost jump. */
  private Fit at(double[] values) {
    return parameters.fit(values, Arrays.copyOf(runs.data.deviations, start.errors().length));
  }

  /** Moves θ, and returns by how much the cost fell. */
  private double descend(double cost, double[] errors) {
    for (; damping < MOST_DAMPING; damping *= 5) {
      double[] next = stepped();
      StudentLoss loss = new StudentLoss(errors);
      runs.walk(at(next), loss::predicted);
      double fall = cost - loss.value() - REDUNDANCY * priorCost(next);
      if (fall > 0) {
        theta = next;
        damping = Math.max(damping / 4, 1e-12);
        return fall;
      }
    }
    return 0;
  }

  /** θ after a damped Gauss–Newton step; NaN where there is none. */
  private double[] stepped() {
    double[] move = new double[free.length];
    for (int k = 0; k < free.length; k++) {
      int i = free[k];
      for (int l = 0; l <= k; l++) {
        damped[k][l] = equations.curvature[i][free[l]];
      }
      damped[k][k] += REDUNDANCY * precision[i];
      stiffness[k] = Math.max(stiffness[k] / 2, damped[k][k]);
      damped[k][k] += damping * stiffness[k];
      move[k] = equations.descent[i] - REDUNDANCY * precision[i] * theta[i];
    }
    boolean definite = factor.factor(damped);
    factor.solve(move);
    double[] next = theta.clone();
    for (int k = 0; k < free.length; k++) {
      next[free[k]] += definite ? move[k] : Double.NaN;
    }
    return next;
  }

  private double priorCost(double[] values) {
    return Arrays.stream(free).mapToDouble(i -> precision[i] * values[i] * values[i]).sum() / 2;
  }
}
