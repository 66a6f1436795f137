package org.rokdeepc.optim;

import org.rokdeepc.linalg.Vectors;

/**
 * Brings the minimiser of a strictly convex quadratic within rows c·x ≤ b, by the dual active-set
 * method of Goldfarb and Idnani. The Hessian H is known only by what H⁻¹ makes of a row, so a
 * structured problem keeps its speed. A row of softness ε > 0 may be exceeded by s at the price
 * s²/ε. It allocates nothing.
 */
public final class RangeSpaceQp {
  /** Solves with the Hessian. */
  public interface InverseHessian {
    /** Writes H⁻¹·c. */
    void apply(SparseRow c, double[] result);
  }

  private static final double TOLERANCE = 1e-10;

  /** A row of which so little is left, beside the active ones, depends on them. */
  private static final double DEPENDENT = 1e-12;

  private static final int STEPS_PER_ROW = 4;

  /** b, to be set before each solve. */
  public final double[] bounds;

  private final SparseRow[] rows;
  private final double[] softness;
  private final boolean[] isActive;

  /** For each active row its index, its multiplier and H⁻¹·c. */
  private final int[] active;

  private final double[] multipliers;
  private final double[][] responses;

  /** The Cholesky factor of C·H⁻¹·Cᵀ + diag ε over the active rows. */
  private final double[][] L;

  private final double[] exchange;
  private int count;

  /** At most {@code mostActive} rows can be active at once. */
  public RangeSpaceQp(int dimension, SparseRow[] rows, double[] softness, int mostActive) {
    this.rows = rows;
    this.softness = softness;
    int capacity = Math.min(rows.length, mostActive) + 1;
    bounds = new double[rows.length];
    isActive = new boolean[rows.length];
    active = new int[capacity];
    multipliers = new double[capacity];
    responses = new double[capacity][dimension];
    L = new double[capacity][capacity];
    exchange = new double[capacity];
  }

  /** The rows that the last solve ended on. */
  public int activeCount() {
    return count;
  }

  /**
   * Moves x from the free minimiser to the limited one.
   *
   * @return false where rounding or contradicting rows kept it from getting there
   */
  public boolean solve(InverseHessian inverse, double[] x) {
    while (count > 0) {
      isActive[active[--count]] = false;
    }
    for (int step = 0; step <= STEPS_PER_ROW * rows.length; step++) {
      int worst = mostViolated(x);
      if (worst < 0) {
        return true;
      }
      if (count + 1 == active.length || !enforce(worst, inverse, x)) {
        return false;
      }
    }
    return false;
  }

  /** Hard rows go first: a soft one would mostly be added only to be dropped again. */
  private int mostViolated(double[] x) {
    int worst = -1;
    double most = TOLERANCE;
    for (int i = 0; i < rows.length; i++) {
      if (worst >= 0 && softness[i] > softness[worst]) {
        break;
      }
      double excess = isActive[i] ? 0 : rows[i].dot(x) - bounds[i];
      if (excess > most) {
        most = excess;
        worst = i;
      }
    }
    return worst;
  }

  /**
   * Raises a row's multiplier until the row holds, dropping each one that falls to 0 on the way.
   */
  private boolean enforce(int index, InverseHessian inverse, double[] x) {
    SparseRow row = rows[index];
    inverse.apply(row, responses[count]);
    double own = row.dot(responses[count]) + softness[index];
    double multiplier = 0;
    while (true) {
      double rest = own - project(responses[count]);
      double excess = row.dot(x) - bounds[index] - softness[index] * multiplier;
      double length = rest > DEPENDENT * own ? excess / rest : Double.POSITIVE_INFINITY;
      int blocking = -1;
      for (int i = 0; i < count; i++) {
        if (exchange[i] > 0 && multipliers[i] < length * exchange[i]) {
          length = multipliers[i] / exchange[i];
          blocking = i;
        }
      }
      if (!Double.isFinite(length)) {
        return false;
      }
      multiplier += length;
      Vectors.addScaled(-length, responses[count], x);
      for (int i = 0; i < count; i++) {
        multipliers[i] -= length * exchange[i];
        Vectors.addScaled(length * exchange[i], responses[i], x);
      }
      if (blocking < 0) {
        L[count][count] = Math.sqrt(rest);
        multipliers[count] = multiplier;
        active[count++] = index;
        isActive[index] = true;
        return true;
      }
      drop(blocking);
    }
  }

  /** Fills the factor's next row and the exchange rates, and returns that row's squared length. */
  private double project(double[] response) {
    double[] next = L[count];
    double squares = 0;
    for (int i = 0; i < count; i++) {
      double sum = rows[active[i]].dot(response);
      for (int k = 0; k < i; k++) {
        sum -= L[i][k] * next[k];
      }
      next[i] = sum / L[i][i];
      exchange[i] = next[i];
      squares += next[i] * next[i];
    }
    for (int i = count - 1; i >= 0; i--) {
      exchange[i] /= L[i][i];
      for (int k = 0; k < i; k++) {
        exchange[k] -= L[i][k] * exchange[i];
      }
    }
    return squares;
  }

  private void drop(int position) {
    isActive[active[position]] = false;
    double[] response = responses[position];
    double[] factorRow = L[position];
    for (int i = position; i < count; i++) {
      active[i] = active[i + 1];
      multipliers[i] = multipliers[i + 1];
      responses[i] = responses[i + 1];
      L[i] = L[i + 1];
    }
    responses[count] = response;
    L[count--] = factorRow;
    // Givens rotations make the factor triangular again.
    for (int j = position; j < count; j++) {
      double length = Math.sqrt(L[j][j] * L[j][j] + L[j][j + 1] * L[j][j + 1]);
      double cos = L[j][j] / length;
      double sin = L[j][j + 1] / length;
      for (int i = j; i < count; i++) {
        double left = L[i][j];
        L[i][j] = cos * left + sin * L[i][j + 1];
        L[i][j + 1] = cos * L[i][j + 1] - sin * left;
      }
    }
  }
}
