package org.rokdeepc.control.identify;

import java.util.Arrays;
import org.rokdeepc.linalg.Cholesky;
import org.rokdeepc.linalg.Vectors;

/**
 * Fits a model and its filter together, by Levenberg–Marquardt on the innovations. Least squares
 * alone is biased by the noise in the past outputs.
 */
final class PredictionErrorFit {
  private static final int ITERATIONS_PER_ADAPTATION = 4;

  /** A prior that adapts before the kernels have found their places switches them off. */
  private static final int FIRST_ADAPTATION = 20;

  /** Beside each step, one of these multiples of it is tried. */
  private static final double LONGER = 2;

  private static final double SHORTER = 0.35;

  private static final double FIRST_DAMPING = 1e-3;
  private static final double LINEAR_DAMPING = 1e-3;
  private static final double LEAST_DAMPING = 1e-12;
  private static final int MOST_ATTEMPTS = 10;

  /** An iteration that lowers the errors by less than this share is slow. */
  private static final double SLOW = 4e-4;

  private static final int MOST_SLOW_ITERATIONS = 3;

  /** Standard deviations from 0 at which a coefficient counts. */
  private static final double SIGNIFICANT = 3.5;

  private final Samples data;
  private final Parameters parameters;
  private final Prior prior;
  private final NormalEquations equations;
  private final Cholesky factor;
  private final double[][] damped;
  private double[] theta;
  private double[] errors;
  private double damping = FIRST_DAMPING;

  private PredictionErrorFit(Fit start, Samples data, Parameters.Free free) {
    this.data = data;
    parameters = new Parameters(start, data, free);
    prior = new Prior(parameters);
    equations = new NormalEquations(parameters, start);
    theta = parameters.initial();
    errors = start.errors();
    factor = new Cholesky(theta.length);
    damped = new double[theta.length][theta.length];
  }

  static Fit of(Fit start, Samples data, Parameters.Free free, int mostIterations) {
    return new PredictionErrorFit(start, data, free).run(mostIterations);
  }

  private Fit run(int mostIterations) {
    int slow = 0;
    for (int i = 0; i < mostIterations && slow < MOST_SLOW_ITERATIONS; i++) {
      if (i < 2 || i % 2 == 0) {
        errors = StudentLoss.scales(current(), data);
      }
      double loss = equations.form(current(), data);
      if (i >= FIRST_ADAPTATION ? i % ITERATIONS_PER_ADAPTATION == 0 : slow == 1) {
        prior.adapt(theta, variances());
      }
      double gain = step(loss + prior.cost(theta));
      slow = gain > SLOW * data.count() * errors.length ? 0 : slow + (gain > 0 ? 1 : 2);
    }
    errors = StudentLoss.scales(current(), data);
    double[] variances = variances();
    Fit fit = current();
    return new Fit(fit.model(), fit.gain(), errors, prior.freedom(variances), lagsUsed(variances));
  }

  private Fit current() {
    return parameters.fit(theta, errors);
  }

  /** Moves θ, and returns by how much the cost fell. */
  private double step(double cost) {
    double before = damping;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      if (factor(damping)) {
        double[] move = new double[theta.length];
        Arrays.setAll(move, i -> equations.descent[i] - prior.precision[i] * theta[i]);
        factor.solve(move);
        double length = 1;
        double trial = costAt(move, length);
        double other = trial < cost ? LONGER : SHORTER;
        double rival = costAt(move, other);
        if (rival < trial || Double.isNaN(trial)) {
          length = other;
          trial = rival;
        }
        if (trial < cost) {
          Vectors.addScaled(length, move, theta);
          damping = Math.max(damping / (length < 1 ? 0.5 : attempt == 0 ? 5 : 1.5), LEAST_DAMPING);
          return cost - trial;
        }
      }
      damping *= attempt < 2 ? 4 : 16;
    }
    damping = before;
    return 0;
  }

  private double costAt(double[] move, double length) {
    double[] moved = theta.clone();
    Vectors.addScaled(length, move, moved);
    return StudentLoss.of(parameters.fit(moved, errors), data) + prior.cost(moved);
  }

  /**
   * The model is nearly linear in all but the kernels' directions. Damping those alone lets the
   * rest follow them in the same step, as in variable projection.
   */
  private boolean factor(double share) {
    for (int i = 0; i < damped.length; i++) {
      double own =
          parameters.isDirection(i) ? share : Math.max(LEAST_DAMPING, share * LINEAR_DAMPING);
      System.arraycopy(equations.curvature[i], 0, damped[i], 0, i + 1);
      damped[i][i] = (damped[i][i] + prior.precision[i]) * (1 + own);
    }
    return factor.factor(damped);
  }

  /** The posterior variances; the prior's where the curvature cannot be inverted. */
  private double[] variances() {
    return factor(10 * LEAST_DAMPING)
        ? factor.inverseDiagonal()
        : Arrays.stream(prior.precision).map(precision -> 1 / precision).toArray();
  }

  private int lagsUsed(double[] variances) {
    Lags lags = parameters.lags;
    int used = 0;
    for (int i = lags.firstInput(); i < lags.constant(); i++) {
      boolean matters = false;
      for (int o = 0; o < lags.outputs(); o++) {
        matters |= isSignificant(parameters.linear(o, i), variances);
      }
      int index = Arrays.binarySearch(parameters.seen, i);
      for (int j = 0; j < parameters.kernels && index >= 0; j++) {
        matters |= isSignificant(parameters.direction(j, index), variances);
      }
      used = matters ? Math.max(used, lags.lagOf(i) + 1) : used;
    }
    return used;
  }

  private boolean isSignificant(int index, double[] variances) {
    return Math.abs(theta[index]) > SIGNIFICANT * Math.sqrt(variances[index]);
  }
}
