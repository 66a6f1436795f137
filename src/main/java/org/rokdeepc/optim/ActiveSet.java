package org.rokdeepc.optim;

import java.util.Arrays;
import org.rokdeepc.linalg.Cholesky;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * The rows that a {@link QuadraticProgram} holds at equality, as an updated factorisation.
 *
 * <p>With N the active rows as columns, JᵀHJ = I and JᵀN = col(R, 0) for an upper triangular R. So
 * the columns of J beyond the first {@link #size()} span the moves that keep the active rows.
 */
final class ActiveSet {
  private final double[][] columnsOfJ;
  private final double[][] columnsOfR;
  private final double[] d;
  private final double[] rates;
  private final int[] rows;
  private final boolean[] member;
  private int size;

  ActiveSet(int variables, int rowCount) {
    columnsOfJ = new double[variables][variables];
    columnsOfR = new double[variables][variables];
    d = new double[variables];
    rates = new double[variables];
    rows = new int[variables];
    member = new boolean[rowCount];
  }

  void clear() {
    size = 0;
    Arrays.fill(member, false);
  }

  /** J = L⁻ᵀ. */
  void start(Cholesky hessian) {
    for (int j = 0; j < d.length; j++) {
      Arrays.fill(d, 0);
      d[j] = 1;
      hessian.forward(d);
      for (int i = 0; i < d.length; i++) {
        columnsOfJ[i][j] = d[i];
      }
    }
  }

  int size() {
    return size;
  }

  int row(int position) {
    return rows[position];
  }

  boolean contains(int row) {
    return member[row];
  }

  /**
   * Splits a new row into its parts along and across the active ones.
   *
   * @return how fast the row's value falls per unit of its multiplier; 0 when it is dependent
   */
  double resolve(double[] normal, double dependenceTolerance) {
    Matrices.apply(columnsOfJ, normal, d);
    // rates = R⁻¹·d₁
    System.arraycopy(d, 0, rates, 0, size);
    for (int j = size - 1; j >= 0; j--) {
      rates[j] /= columnsOfR[j][j];
      for (int i = 0; i < j; i++) {
        rates[i] -= columnsOfR[j][i] * rates[j];
      }
    }
    double freedom = 0;
    for (int i = size; i < d.length; i++) {
      freedom += d[i] * d[i];
    }
    return freedom > dependenceTolerance * Vectors.dot(d, d) ? freedom : 0;
  }

  /** How fast an active row's multiplier falls per unit of the resolved row's. */
  double multiplierRate(int position) {
    return rates[position];
  }

  /** x ← x + step·J₂·d₂. */
  void move(double step, double[] x) {
    for (int i = size; i < d.length; i++) {
      Vectors.addScaled(step * d[i], columnsOfJ[i], x);
    }
  }

  /** Adds the row last resolved. */
  void add(int row) {
    for (int i = d.length - 1; i > size; i--) {
      if (d[i] != 0) {
        double length = Math.sqrt(d[i - 1] * d[i - 1] + d[i] * d[i]);
        rotate(d[i - 1] / length, d[i] / length, columnsOfJ[i - 1], columnsOfJ[i]);
        d[i - 1] = length;
      }
    }
    System.arraycopy(d, 0, columnsOfR[size], 0, size + 1);
    rows[size++] = row;
    member[row] = true;
  }

  void drop(int position) {
    member[rows[position]] = false;
    size--;
    for (int j = position; j < size; j++) {
      rows[j] = rows[j + 1];
      Vectors.copy(columnsOfR[j + 1], columnsOfR[j]);
    }
    // The shift left one entry below each diagonal entry; rotations remove them.
    for (int j = position; j < size; j++) {
      double upper = columnsOfR[j][j];
      double lower = columnsOfR[j][j + 1];
      double length = Math.sqrt(upper * upper + lower * lower);
      double cos = upper / length;
      double sin = lower / length;
      for (int k = j; k < size; k++) {
        double[] column = columnsOfR[k];
        double first = column[j];
        column[j] = cos * first + sin * column[j + 1];
        column[j + 1] = cos * column[j + 1] - sin * first;
      }
      rotate(cos, sin, columnsOfJ[j], columnsOfJ[j + 1]);
    }
  }

  private static void rotate(double cos, double sin, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      double first = x[i];
      x[i] = cos * first + sin * y[i];
      y[i] = cos * y[i] - sin * first;
    }
  }
}
