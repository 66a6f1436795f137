package org.rokdeepc.control;

import org.rokdeepc.support.Require;

/**
 * How each control problem is solved.
 *
 * @param tolerance for Newton, the error allowed in the scaled inputs; for the projected gradient,
 *     the paper's ξ: the change of cost at which it stops
 * @param stepSize the projected gradient's α; 0 takes it from the cost's curvature
 * @param timeBudgetSeconds after which a solve returns its best plan so far; infinity for none
 * @param realTime whether narx-mpc does a fixed amount of work in each sample: one Newton step
 * @param singlePrecision whether an exported block computes in floats. Java never does
 */
public record SolverSettings(
    Algorithm algorithm,
    double tolerance,
    int maxIterations,
    double stepSize,
    double timeBudgetSeconds,
    boolean realTime,
    boolean singlePrecision) {
  public static final SolverSettings DEFAULT =
      new SolverSettings(Algorithm.NEWTON, 3e-5, 100, 0, Double.POSITIVE_INFINITY);

  private static final int MOST_ITERATIONS = 1_000_000;

  /** The iteration on the inputs. */
  public enum Algorithm {
    /** Sequential quadratic programming on the cost with g eliminated. */
    NEWTON,
    /** The paper's Algorithm 1, for both forms of RoKDeePC. */
    PROJECTED_GRADIENT
  }

  public SolverSettings {
    Require.positive("tolerance", tolerance);
    Require.between("maxIterations", maxIterations, 1, MOST_ITERATIONS);
    Require.nonNegative("stepSize", stepSize);
    Require.positiveLimit("timeBudget", timeBudgetSeconds);
  }

  /** Iterating to convergence, in double precision. */
  public SolverSettings(
      Algorithm algorithm,
      double tolerance,
      int maxIterations,
      double stepSize,
      double timeBudgetSeconds) {
    this(algorithm, tolerance, maxIterations, stepSize, timeBudgetSeconds, false, false);
  }

  public SolverSettings withRealTime(boolean on) {
    return new SolverSettings(
        algorithm, tolerance, maxIterations, stepSize, timeBudgetSeconds, on, singlePrecision);
  }

  public SolverSettings withSinglePrecision(boolean on) {
    return new SolverSettings(
        algorithm, tolerance, maxIterations, stepSize, timeBudgetSeconds, realTime, on);
  }

  public SolverSettings withAlgorithm(Algorithm other) {
    return new SolverSettings(
        other, tolerance, maxIterations, stepSize, timeBudgetSeconds, realTime, singlePrecision);
  }

  public SolverSettings withTolerance(double other) {
    return new SolverSettings(
        algorithm, other, maxIterations, stepSize, timeBudgetSeconds, realTime, singlePrecision);
  }

  public SolverSettings withMaxIterations(int other) {
    return new SolverSettings(
        algorithm, tolerance, other, stepSize, timeBudgetSeconds, realTime, singlePrecision);
  }

  public SolverSettings withTimeBudget(double seconds) {
    return new SolverSettings(
        algorithm, tolerance, maxIterations, stepSize, seconds, realTime, singlePrecision);
  }
}
