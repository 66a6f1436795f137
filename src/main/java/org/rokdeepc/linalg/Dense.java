package org.rokdeepc.linalg;

import java.nio.DoubleBuffer;

/**
 * A large matrix, held where the back end works on it without a copy. Symmetric operations read and
 * write the upper triangle alone. Not safe for several threads.
 */
public final class Dense {
  /** The side of the largest square matrix that one buffer holds. */
  public static final int LARGEST_SIDE = 16_000;

  private static final int GRAM_BLOCK_ROWS = 256;

  private final Backend backend;
  private final int rows;
  private final int columns;
  private final DoubleBuffer values;
  private final DoubleBuffer argument;
  private final DoubleBuffer result;

  /** A matrix of zeros. */
  public Dense(int rows, int columns) {
    this(Linalg.backend(), rows, columns);
  }

  Dense(Backend backend, int rows, int columns) {
    this(backend, rows, columns, backend.allocate(Math.multiplyExact(rows, columns)));
  }

  private Dense(Backend backend, int rows, int columns, DoubleBuffer values) {
    this.backend = backend;
    this.rows = rows;
    this.columns = columns;
    this.values = values;
    this.argument = backend.allocate(Math.max(rows, columns));
    this.result = backend.allocate(Math.max(rows, columns));
  }

  public static Dense of(double[][] rows) {
    return new Dense(rows.length, rows[0].length).setRows(rows);
  }

  /** The same entries with work space of its own, so that another thread can multiply by them. */
  public Dense share() {
    return new Dense(backend, rows, columns, values);
  }

  public int rows() {
    return rows;
  }

  public void setRow(int row, double[] source) {
    values.put(row * columns, source, 0, columns);
  }

  public Dense setRows(double[][] source) {
    for (int i = 0; i < rows; i++) {
      setRow(i, source[i]);
    }
    return this;
  }

  public double get(int row, int column) {
    return values.get(row * columns + column);
  }

  public void getRow(int row, double[] target) {
    values.get(row * columns, target, 0, columns);
  }

  public double[][] toRows() {
    double[][] copy = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      getRow(i, copy[i]);
    }
    return copy;
  }

  /** Overwrites this symmetric matrix with its eigenvectors, one per row. Eigenvalues ascend. */
  public double[] decomposeSymmetric() {
    return backend.eigen(rows, values);
  }

  /** A·B. */
  public Dense times(Dense B) {
    Dense product = new Dense(backend, rows, B.columns);
    backend.multiply(rows, B.columns, columns, values, B.values, false, product.values);
    return product;
  }

  /** Writes A·Bᵀ into {@code product}, and returns it. */
  public Dense timesTransposed(Dense B, Dense product) {
    backend.multiply(rows, B.rows, columns, values, B.values, true, product.values);
    return product;
  }

  /** Adds AᵀA, for the first {@code count} rows of A, to this symmetric matrix. */
  public void addGram(Dense A, int count) {
    backend.addGram(columns, count, A.values, values);
  }

  /** The symmetric Aᵀ·diag(weights)·A, for weights that are not negative. */
  public Dense weightedGram(double[] weights) {
    Dense gram = new Dense(backend, columns, columns);
    Dense block = new Dense(backend, GRAM_BLOCK_ROWS, columns);
    double[] row = new double[columns];
    for (int first = 0; first < rows; first += GRAM_BLOCK_ROWS) {
      int count = Math.min(GRAM_BLOCK_ROWS, rows - first);
      for (int i = 0; i < count; i++) {
        getRow(first + i, row);
        Vectors.scale(Math.sqrt(weights[first + i]), row);
        block.setRow(i, row);
      }
      gram.addGram(block, count);
    }
    return gram;
  }

  /** y ← A·x. */
  public void apply(double[] x, double[] y) {
    argument.put(0, x, 0, columns);
    backend.apply(rows, columns, values, false, argument, result);
    result.get(0, y, 0, rows);
  }

  /** y ← Aᵀ·x, for the first {@code count} rows of A. */
  public void applyTransposed(int count, double[] x, double[] y) {
    argument.put(0, x, 0, count);
    backend.apply(count, columns, values, true, argument, result);
    result.get(0, y, 0, columns);
  }

  /** y ← A·x for a symmetric A, from half the matrix. */
  public void applySymmetric(double[] x, double[] y) {
    argument.put(0, x, 0, rows);
    backend.applySymmetric(rows, values, argument, result);
    result.get(0, y, 0, rows);
  }
}
