package org.rokdeepc.optim;

import java.util.Random;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * Minimises a rough function of a few variables without derivatives: the (1+1) evolution strategy
 * with an adapted covariance, after Igel, Suttorp and Hansen. It only ever asks whether a point
 * beats the best, so a costly function may give up early. The same calls give the same result.
 */
public final class EvolutionStrategy {
  private static final double TARGET_SUCCESS = 2.0 / 11;
  private static final double SUCCESS_MEMORY = 1.0 / 12;

  /** What is minimised. */
  public interface Objective {
    /** The value at x, or anything above {@code bound} if the value is. */
    double at(double[] x, double bound);
  }

  private final Objective objective;
  private final Random random = new Random(0);
  private final double[] best;

  /** Steps are σ·A·z for a standard normal z. */
  private final double[][] A;

  private double sigma;
  private double success = TARGET_SUCCESS;
  private double value;

  /** The first steps have this standard deviation in each variable. */
  public EvolutionStrategy(Objective objective, double[] start, double stepSize) {
    this.objective = objective;
    best = start.clone();
    sigma = stepSize;
    A = new double[best.length][best.length];
    for (int i = 0; i < A.length; i++) {
      A[i][i] = 1;
    }
    value = objective.at(best, Double.POSITIVE_INFINITY);
  }

  public double[] best() {
    return best.clone();
  }

  public double value() {
    return value;
  }

  /** Goes on for so many evaluations. */
  public void advance(int evaluations) {
    double[] z = new double[best.length];
    double[] step = new double[best.length];
    for (int k = 0; k < evaluations; k++) {
      for (int i = 0; i < z.length; i++) {
        z[i] = random.nextGaussian();
      }
      Matrices.apply(A, z, step);
      // The opposite of a step that failed is the likeliest to succeed.
      if (tryStep(sigma, step) || (++k < evaluations && tryStep(-sigma, step))) {
        stretch(z, step);
      }
    }
  }

  private boolean tryStep(double length, double[] step) {
    double[] trial = best.clone();
    Vectors.addScaled(length, step, trial);
    double tried = objective.at(trial, value);
    boolean better = tried < value;
    if (better) {
      value = tried;
      Vectors.copy(trial, best);
    }
    success += SUCCESS_MEMORY * ((better ? 1 : 0) - success);
    double damping = 1 + best.length / 2.0;
    sigma *= StrictMath.exp((success - TARGET_SUCCESS) / (1 - TARGET_SUCCESS) / damping);
    return better;
  }

  /** A·Aᵀ ← (1 − c)·A·Aᵀ + c·step·stepᵀ, where step = A·z. */
  private void stretch(double[] z, double[] step) {
    double c = 2.0 / (z.length * z.length + 6);
    double keep = Math.sqrt(1 - c);
    double squares = Vectors.dot(z, z);
    double along = keep / squares * (Math.sqrt(1 + c * squares / (1 - c)) - 1);
    for (int i = 0; i < A.length; i++) {
      Vectors.scale(keep, A[i]);
      Vectors.addScaled(along * step[i], z, A[i]);
    }
  }
}
