package org.rokdeepc.control.narx;

import java.util.Arrays;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.linalg.Cholesky;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.optim.RangeSpaceQp;
import org.rokdeepc.optim.SparseRow;

/**
 * Solves with the Gauss–Newton Hessian of a rollout by the Riccati recursion, in time linear in the
 * horizon. From one sample to the next most of z only moves down by a lag, so a sample costs the
 * square of z's size and not the cube.
 */
final class Riccati implements RangeSpaceQp.InverseHessian {
  /** What the limits add to the Hessian. */
  interface Curvature {
    Curvature NONE = (k, D) -> false;

    /** Writes a sample's part, on col(u, last u, y), and tells whether it has any. */
    boolean ofSample(int k, double[][] D);
  }

  /** K of the feedback δu = K·δz, by sample and input; 0 at the place of u itself. */
  final double[][][] gains;

  private final Objective objective;
  private final int m;
  private final int p;
  private final int size;
  private final int firstInput;
  private final int horizon;

  /** The inverse curvature in each sample's inputs. */
  private final double[][][] inverses;

  private final double[][] P;
  private final double[][] G;
  private final double[][] D;
  private final double[][] inputRows;
  private final double[][] inputBlock;
  private final Cholesky inputFactor;
  private final double[] slope;
  private final double[] z;
  private final double[] moved;
  private PlanRollout rollout;

  Riccati(Lags lags, Objective objective, PlanRollout rollout) {
    this.objective = objective;
    this.rollout = rollout;
    m = lags.inputs();
    p = lags.outputs();
    size = lags.firstDisturbance();
    firstInput = lags.firstInput();
    horizon = rollout.beyond.length;
    gains = new double[horizon][m][size];
    inverses = new double[horizon][m][m];
    P = new double[size][size];
    G = new double[p][size];
    D = new double[2 * m + p][2 * m + p];
    inputRows = new double[m][size];
    inputBlock = new double[m][m];
    inputFactor = new Cholesky(m);
    slope = new double[rollout.values.length];
    z = new double[size];
    moved = new double[size];
  }

  /** Returns false where the curvature is lost to overflow or rounding. */
  boolean factor(PlanRollout along, Curvature limits) {
    rollout = along;
    for (double[] row : P) {
      Arrays.fill(row, 0);
    }
    for (int k = horizon - 1; k >= 0; k--) {
      for (int o = 0; o < p; o++) {
        P[o][o] += objective.weights[m + o];
      }
      boolean limited = limits.ofSample(k, D);
      addLimits(limited ? p : 0, 2 * m, 0);
      carryBack(rollout.jacobians[k]);
      addLimits(limited ? 2 * m : 0, 0, firstInput);
      addStage(k);
      if (!eliminateInputs(k)) {
        return false;
      }
    }
    return true;
  }

  /** The step to the minimum without limits, given half the objective's slope. */
  void newtonStep(double[] halfSlope, double[] step) {
    backward(halfSlope, horizon - 1, objective.caution, step);
    forward(step);
  }

  @Override
  public void apply(SparseRow row, double[] result) {
    Arrays.fill(slope, 0);
    for (int i = 0; i < row.entries().length; i++) {
      slope[row.first() + i] = -row.entries()[i];
    }
    int last = Math.max(0, row.first() + row.entries().length - 1);
    backward(slope, last < horizon * m ? last / m : (last - horizon * m) / p, 0, result);
    forward(result);
  }

  /**
   * P ← Fᵀ·P·F, where F = S + E·J maps δz to the next sample's: S moves the lags down, and E puts
   * the new outputs in front. That is Sᵀ·P·S + Jᵀ·G + Gᵀ·J, with G = Eᵀ·P·S + ½·Eᵀ·P·E·J.
   */
  private void carryBack(double[][] jacobian) {
    for (int o = 0; o < p; o++) {
      shiftUp(P[o], G[o]);
      for (int other = 0; other < p; other++) {
        Vectors.addScaled(0.5 * P[o][other], jacobian[other], G[o]);
      }
    }
    for (int i = 0; i < size; i++) {
      double[] row = P[i];
      int older = i + (i < firstInput ? p : m);
      if (older < (i < firstInput ? firstInput : size)) {
        shiftUp(P[older], row);
      } else {
        Arrays.fill(row, 0);
      }
      for (int o = 0; o < p; o++) {
        double[] slopes = jacobian[o];
        double[] g = G[o];
        double slopeHere = slopes[i];
        double gHere = g[i];
        for (int j = 0; j < row.length; j++) {
          row[j] += slopeHere * g[j] + gHere * slopes[j];
        }
      }
    }
  }

  /** result ← Sᵀ·x. */
  private void shiftUp(double[] x, double[] result) {
    System.arraycopy(x, p, result, 0, firstInput - p);
    Arrays.fill(result, firstInput - p, firstInput, 0);
    System.arraycopy(x, firstInput + m, result, firstInput, size - firstInput - m);
    Arrays.fill(result, size - m, size, 0);
  }

  /** result ← Fᵀ·x. */
  private void transposedTimes(double[][] jacobian, double[] x, double[] result) {
    double[] first = jacobian[0];
    double lead = x[0];
    for (int j = 0; j < size; j++) {
      result[j] = lead * first[j];
    }
    for (int o = 1; o < p; o++) {
      Vectors.addScaled(x[o], jacobian[o], result);
    }
    for (int j = p; j < firstInput; j++) {
      result[j - p] += x[j];
    }
    for (int j = firstInput + m; j < size; j++) {
      result[j - m] += x[j];
    }
  }

  /** Adds a diagonal block of D to one of P. */
  private void addLimits(int count, int from, int to) {
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        P[to + i][to + j] += D[from + i][from + j];
      }
    }
  }

  private void addStage(int k) {
    for (int c = 0; c < m; c++) {
      int now = firstInput + c;
      double rate = objective.rateWeight(k, c);
      P[now][now] += objective.weights[c] + rate + objective.ridge;
      P[now + m][now + m] += rate;
      P[now][now + m] -= rate;
      P[now + m][now] -= rate;
    }
    if (rollout.beyond[k] > 0) {
      double[] gradient = rollout.beyondGradients[k];
      for (int i = 0; i < size; i++) {
        Vectors.addScaled(objective.caution * gradient[i], gradient, P[i]);
      }
    }
  }

  /** K = −P_uu⁻¹·P_uz, and P ← P + P_zu·K. */
  private boolean eliminateInputs(int k) {
    for (int c = 0; c < m; c++) {
      Vectors.copy(P[firstInput + c], inputRows[c]);
      System.arraycopy(inputRows[c], firstInput, inputBlock[c], 0, m);
      Arrays.fill(inputRows[c], firstInput, firstInput + m, 0);
    }
    if (!inputFactor.factor(inputBlock)) {
      return false;
    }
    for (int c = 0; c < m; c++) {
      double[] gain = gains[k][c];
      inputFactor.inverseRow(c, inverses[k][c]);
      Arrays.fill(gain, 0);
      for (int d = 0; d < m; d++) {
        Vectors.addScaled(-inverses[k][c][d], inputRows[d], gain);
      }
      for (int i = 0; i < size; i++) {
        Vectors.addScaled(inputRows[c][i], gain, P[i]);
      }
    }
    return true;
  }

  /** Leaves each sample's feedforward in the inputs of the step. Later samples have no slope. */
  private void backward(double[] halfSlope, int lastSample, double caution, double[] step) {
    Arrays.fill(z, 0);
    Arrays.fill(step, (lastSample + 1) * m, horizon * m, 0);
    for (int k = lastSample; k >= 0; k--) {
      for (int o = 0; o < p; o++) {
        z[o] += halfSlope[horizon * m + k * p + o];
      }
      transposedTimes(rollout.jacobians[k], z, moved);
      if (caution * rollout.beyond[k] > 0) {
        Vectors.addScaled(caution * rollout.beyond[k], rollout.beyondGradients[k], moved);
      }
      Vectors.copy(moved, z);
      for (int c = 0; c < m; c++) {
        moved[c] = z[firstInput + c] + halfSlope[k * m + c];
      }
      for (int c = 0; c < m; c++) {
        step[k * m + c] = -Vectors.dot(inverses[k][c], moved);
        Vectors.addScaled(moved[c], gains[k][c], z);
      }
    }
  }

  private void forward(double[] step) {
    Arrays.fill(z, 0);
    for (int k = 0; k < horizon; k++) {
      Vectors.pushFront(z, firstInput, size, step, k * m, m);
      for (int c = 0; c < m; c++) {
        step[k * m + c] += Vectors.dot(gains[k][c], z);
        z[firstInput + c] = step[k * m + c];
      }
      for (int o = 0; o < p; o++) {
        step[horizon * m + k * p + o] = Vectors.dot(rollout.jacobians[k][o], z);
      }
      Vectors.pushFront(z, 0, firstInput, step, horizon * m + k * p, p);
    }
  }
}
