package org.rokdeepc.data;

/** How an experiment is cut into the columns of a data matrix. */
public enum MatrixType {
  /** A column starts at every sample, which makes the most of short data. */
  HANKEL,
  /** Columns do not overlap, so their noise is independent; it takes far more samples. */
  PAGE;

  /** Samples from the start of one column to the start of the next. */
  public int stride(int depth) {
    return this == HANKEL ? 1 : depth;
  }

  /** The length of the one experiment that gives so many columns of this depth. */
  public long samplesFor(int columns, int depth) {
    return depth + (long) (columns - 1) * stride(depth);
  }
}
