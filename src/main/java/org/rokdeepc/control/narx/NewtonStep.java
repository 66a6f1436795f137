package org.rokdeepc.control.narx;

import java.util.Arrays;
import org.rokdeepc.control.problem.SampleRow;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.linalg.Vectors;

/**
 * One Newton step on the problem that is linearised along a rollout. Each limit pushes back like a
 * spring, with the multiplier λ⁺ = pull + stiffness·rise, where the rise is that of its row along
 * the step. Whoever solves the problem sets the springs; the step takes one Riccati recursion
 * whatever they are.
 */
final class NewtonStep implements Riccati.Curvature {
  /** By sample and row: how far the present point lies beyond it, and its multiplier λ. */
  final double[] excesses;

  final double[] multipliers;

  /** To be set before each step. */
  final double[] stiffnesses;

  final double[] pulls;

  /** From the rollout to the present point. */
  final double[] step;

  /** What {@link #find} found: the way on from the present point, and the change of each λ. */
  final double[] direction;

  final double[] multiplierChanges;

  /** How many passes over the horizon it has made. The planner counts its own here too. */
  int passes;

  private final PlanLimits limits;
  private final WideLimits wide;
  private final Riccati riccati;
  private final int horizon;
  private final double[] costSlope;
  private final double[] slope;
  private final double[] point;
  private final double[] noMove;
  private final double[] move;
  private final double[] force;
  private PlanRollout rollout;

  /** ε of the inputs' rows and of the outputs'. A soft row that is exceeded by e has λ = e/ε. */
  private double hardSoftness;

  private double outputSoftness;

  NewtonStep(Task task, PlanLimits limits, WideLimits wide, Riccati riccati, PlanRollout rollout) {
    this.limits = limits;
    this.wide = wide;
    this.riccati = riccati;
    this.rollout = rollout;
    horizon = task.horizon();
    excesses = new double[limits.bounds.length];
    multipliers = new double[excesses.length];
    stiffnesses = new double[excesses.length];
    pulls = new double[excesses.length];
    multiplierChanges = new double[excesses.length];
    step = new double[rollout.values.length];
    direction = new double[step.length];
    costSlope = new double[step.length];
    slope = new double[step.length];
    point = new double[step.length];
    noMove = new double[task.inputs().size()];
    move = new double[limits.s.length];
    force = new double[limits.s.length];
  }

  void soften(double ofInputs, double ofOutputs) {
    hardSoftness = ofInputs;
    outputSoftness = ofOutputs;
  }

  /** Starts at a rollout. */
  void start(PlanRollout along, Objective objective) {
    rollout = along;
    objective.slope(rollout.values, costSlope);
    Arrays.fill(step, 0);
    advance(0);
  }

  boolean isSoft(int index) {
    return index % limits.rows.length >= limits.hardCount;
  }

  double softness(int index) {
    return isSoft(index) ? outputSoftness : hardSoftness;
  }

  /** 0 for a row that is met exactly. A hard row's softness only damps the change of its λ. */
  double residual(int index) {
    return excesses[index] - (isSoft(index) ? outputSoftness * multipliers[index] : 0);
  }

  /** After a change of the stiffnesses. Returns false where the curvature is lost. */
  boolean factor() {
    passes++;
    return riccati.factor(rollout, this);
  }

  /** Returns false where the constraints over a whole plan could not be met. */
  boolean find() {
    Vectors.copy(costSlope, slope);
    for (int k = 0; k < horizon; k++) {
      if (gather(k, step)) {
        addForces(k);
      }
    }
    riccati.newtonStep(slope, direction);
    boolean met = wide.restrain(riccati, rollout.values, outputSoftness, direction);
    Vectors.addScaled(-1, step, direction);
    for (int k = 0, i = 0; k < horizon; k++) {
      gather(k, direction);
      for (SampleRow row : limits.rows) {
        double pushed =
            stiffnesses[i] > 0 ? pulls[i] + stiffnesses[i] * row.rise(limits.s, move) : 0;
        multiplierChanges[i] = pushed - multipliers[i];
        i++;
      }
    }
    return met;
  }

  /** Goes a share of the way that was found. */
  void advance(double length) {
    if (length > 0) {
      Vectors.addScaled(length, direction, step);
      Vectors.addScaled(length, multiplierChanges, multipliers);
    }
    Vectors.copy(rollout.values, point);
    Vectors.addScaled(1, step, point);
    for (int k = 0, i = 0; k < horizon; k++) {
      limits.gather(point, k);
      for (SampleRow row : limits.rows) {
        excesses[i] = row.value(limits.s) - limits.bounds[i];
        i++;
      }
    }
  }

  /** Σ stiffness·∇c·∇cᵀ + λ·∇²c. */
  @Override
  public boolean ofSample(int k, double[][] D) {
    if (!gather(k, step)) {
      return false;
    }
    for (double[] row : D) {
      Arrays.fill(row, 0);
    }
    for (int r = 0, i = k * limits.rows.length; r < limits.rows.length; r++, i++) {
      SampleRow row = limits.rows[r];
      for (int j = 0; j < row.a().length && stiffnesses[i] > 0; j++) {
        double[] entries = D[row.first() + j];
        entries[row.first() + j] += multipliers[i] * row.h()[j];
        double factor = stiffnesses[i] * row.slope(j, limits.s);
        for (int l = 0; l < row.a().length; l++) {
          entries[row.first() + l] += factor * row.slope(l, limits.s);
        }
      }
    }
    return true;
  }

  /**
   * The recursion solves for the whole way from the rollout, so the forces are those at its start.
   */
  private void addForces(int k) {
    Arrays.fill(force, 0);
    for (int r = 0, i = k * limits.rows.length; r < limits.rows.length; r++, i++) {
      SampleRow row = limits.rows[r];
      if (stiffnesses[i] > 0) {
        double pull = pulls[i] - stiffnesses[i] * row.rise(limits.s, move);
        for (int j = 0; j < row.a().length; j++) {
          force[row.first() + j] +=
              pull * row.slope(j, limits.s) - multipliers[i] * row.h()[j] * move[row.first() + j];
        }
      }
    }
    limits.scatter(force, k, slope);
  }

  /** Gathers a sample of the present point and of a change, unless none of its rows pushes. */
  private boolean gather(int k, double[] change) {
    for (int i = k * limits.rows.length; i < (k + 1) * limits.rows.length; i++) {
      if (stiffnesses[i] > 0) {
        limits.gather(point, k);
        limits.gather(change, noMove, k, move);
        return true;
      }
    }
    return false;
  }
}
