package org.rokdeepc.control;

import org.rokdeepc.support.Require;

/**
 * When and how the Gram matrix is replaced by a Nyström approximation, whose set-up is linear in
 * the samples and whose solve does not depend on them.
 *
 * @param rank the most landmarks to use
 * @param tolerance the share of the Gram matrix's trace that may be left out
 */
public record LowRank(Use use, int rank, double tolerance) {
  /** With {@link Use#AUTO}, data matrices of up to this many columns are treated exactly. */
  public static final int MOST_EXACT_COLUMNS = 3000;

  public static final LowRank AUTO = new LowRank(Use.AUTO, 1000, 1e-6);
  public static final LowRank NEVER = new LowRank(Use.NEVER, AUTO.rank, AUTO.tolerance);

  private static final int HIGHEST_RANK = 5000;

  /** When the approximation is used. */
  public enum Use {
    AUTO,
    ALWAYS,
    NEVER
  }

  public LowRank {
    Require.between("rank", rank, 1, HIGHEST_RANK);
    Require.fraction("tolerance", tolerance);
  }

  public static LowRank ofRank(int rank) {
    return new LowRank(Use.ALWAYS, rank, 0);
  }

  public static LowRank ofTolerance(double tolerance) {
    return new LowRank(Use.ALWAYS, HIGHEST_RANK, tolerance);
  }
}
