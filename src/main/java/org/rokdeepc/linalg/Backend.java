package org.rokdeepc.linalg;

import java.nio.DoubleBuffer;

/** The operations whose cost is quadratic or cubic in the data. Storage is by rows. */
interface Backend {
  /** Zeros, in memory that this back end can work on without a copy. */
  DoubleBuffer allocate(int size);

  /** Overwrites the symmetric A with its eigenvectors, one per row; eigenvalues ascend. */
  double[] eigen(int n, DoubleBuffer A);

  /** C ← A·B or A·Bᵀ, where C is m × n and A is m × k. */
  void multiply(
      int m, int n, int k, DoubleBuffer A, DoubleBuffer B, boolean transposeB, DoubleBuffer C);

  /** Adds AᵀA to the upper triangle of the n × n matrix C, where A is k × n. */
  void addGram(int n, int k, DoubleBuffer A, DoubleBuffer C);

  /** y ← A·x or Aᵀ·x, where A is m × n. */
  void apply(int m, int n, DoubleBuffer A, boolean transpose, DoubleBuffer x, DoubleBuffer y);

  /** y ← A·x from the upper triangle of the symmetric A. */
  void applySymmetric(int n, DoubleBuffer A, DoubleBuffer x, DoubleBuffer y);
}
