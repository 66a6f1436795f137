package org.rokdeepc.optim;

import org.rokdeepc.linalg.Cholesky;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * Solves x = f(x) in a few variables, where the plain iteration converges but may crawl.
 *
 * <p>Pseudo-transient continuation: implicit Euler steps along x′ = f(x) − x, whose length grows
 * while they go well. Short steps follow the plain iteration, and long ones are Newton's.
 */
public final class FixedPoint {
  private static final double DIFFERENCE_STEP = 1e-4;
  private static final double LONGEST_MOVE = 3;
  private static final double FIRST_TIME_STEP = 16;
  private static final double LONGEST_TIME_STEP = 1e5;
  private static final int MOST_ITERATIONS = 80;

  /** The function f. */
  @FunctionalInterface
  public interface Mapping {
    /** Writes f(x), and tells whether it exists. */
    boolean apply(double[] x, double[] image);
  }

  private final double[] residual;
  private final double[] trial;
  private final double[] trialResidual;
  private final double[] move;
  private final double[][] columns;
  private final double[][] normalMatrix;
  private final Cholesky cholesky;

  public FixedPoint(int size) {
    residual = new double[size];
    trial = new double[size];
    trialResidual = new double[size];
    move = new double[size];
    columns = new double[size][size];
    normalMatrix = new double[size][size];
    cholesky = new Cholesky(size);
  }

  /**
   * Improves x until |f(x) − x| is within the tolerance or the iterations run out. The last call of
   * f is at the x returned.
   *
   * @return false when f did not exist on the way
   */
  public boolean solve(Mapping f, double[] x, double tolerance) {
    if (!residual(f, x, residual)) {
      return false;
    }
    double timeStep = FIRST_TIME_STEP;
    for (int i = 0; i < MOST_ITERATIONS && Vectors.maxAbs(residual) > tolerance; i++) {
      double before = Vectors.norm(residual);
      if (implicitStep(f, x, timeStep) && Vectors.norm(trialResidual) <= 2 * before) {
        boolean overshot = Vectors.dot(trialResidual, residual) < -0.5 * before * before;
        boolean grew = Vectors.norm(trialResidual) > 1.05 * before;
        timeStep = overshot || grew ? timeStep / 4 : Math.min(4 * timeStep, LONGEST_TIME_STEP);
        Vectors.copy(trial, x);
        Vectors.copy(trialResidual, residual);
      } else {
        timeStep /= 4;
        Vectors.addScaled(1, residual, x);
        if (!residual(f, x, residual)) {
          return false;
        }
      }
      timeStep = Math.max(1, timeStep);
    }
    return true;
  }

  /** Tries the move that solves (I/Δt − ∂r/∂x)·move = r. */
  private boolean implicitStep(Mapping f, double[] x, double timeStep) {
    for (int j = 0; j < x.length; j++) {
      Vectors.copy(x, trial);
      trial[j] += DIFFERENCE_STEP;
      if (!residual(f, trial, columns[j])) {
        return false;
      }
      Vectors.addScaled(-1, residual, columns[j]);
      Vectors.scale(-1 / DIFFERENCE_STEP, columns[j]);
      columns[j][j] += 1 / timeStep;
    }
    Matrices.timesTransposed(columns, columns, normalMatrix);
    if (!cholesky.factor(normalMatrix)) {
      return false;
    }
    Matrices.apply(columns, residual, move);
    cholesky.solve(move);
    Vectors.copy(x, trial);
    Vectors.addScaled(Math.min(1, LONGEST_MOVE / Vectors.maxAbs(move)), move, trial);
    return residual(f, trial, trialResidual);
  }

  private static boolean residual(Mapping f, double[] x, double[] result) {
    if (!f.apply(x, result)) {
      return false;
    }
    Vectors.addScaled(-1, x, result);
    return Vectors.isFinite(result);
  }
}
