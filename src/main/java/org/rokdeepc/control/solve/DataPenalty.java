package org.rokdeepc.control.solve;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.kernel.FeatureMap;
import org.rokdeepc.linalg.Dense;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * φ(u) = kᵀWk, the only term of the cost that takes O(H²) to evaluate.
 *
 * <p>It is small and smooth, so between matrix–vector products with W it is replaced by a
 * quadratic: the value and gradient at the last product, the anchor, and a Hessian that may stem
 * from an earlier solve.
 */
final class DataPenalty {
  /** Up to this many features, a product costs no more than evaluating them. */
  private static final int CHEAP_SIZE = 100;

  /** The Hessian may be this much more wrong in another direction than in the one measured. */
  private static final double MEASURED_ERROR_MARGIN = 2;

  /**
   * The quadratic may be indefinite, and is not believed below this share of the anchor's value.
   */
  private static final double LOWEST_SHARE = 0.1;

  /** A correction beyond this multiple of the Hessian comes of rounding, or of too long a way. */
  private static final double LARGEST_CORRECTION = 10;

  /** z = W·k at the last product. */
  final double[] z;

  /** The Hessian is 2JᵀWJ, which is semidefinite, plus Σ 2z_j∇²k_j. */
  final double[][] gaussNewton;

  final double[][] secondOrder;

  private final @Nullable Dense W;
  private final FeatureMap features;
  private final double[] anchor;
  private final double[] gradient;
  private final double[] offset;
  private final double[][] weightedJacobian;
  private final double[][] restingGaussNewton;
  private final double[][] restingSecondOrder;
  private final double[] mismatch;
  private double restingValue;
  private double measuredError;
  private double value;
  private double valueAtHessian;

  DataPenalty(@Nullable Dense W, FeatureMap features, int planSize) {
    this.W = W == null ? null : W.share();
    this.features = features;
    z = new double[features.size()];
    anchor = new double[planSize];
    gradient = new double[planSize];
    offset = new double[planSize];
    mismatch = new double[planSize];
    gaussNewton = new double[planSize][planSize];
    secondOrder = new double[planSize][planSize];
    restingGaussNewton = new double[planSize][planSize];
    restingSecondOrder = new double[planSize][planSize];
    weightedJacobian = new double[planSize][W == null ? 0 : z.length];
  }

  /** Whether the quadratic stand-in would save nothing. */
  boolean isCheap() {
    return W == null || z.length <= CHEAP_SIZE;
  }

  /** φ by one matrix–vector product with W. */
  double measure(double[] k) {
    if (W == null) {
      return 0;
    }
    W.applySymmetric(k, z);
    return Vectors.dot(k, z);
  }

  /** Anchors the quadratic at u, where φ was last measured. */
  void anchor(double[] u, double measured, double[][] jacobian) {
    Vectors.copy(u, anchor);
    value = measured;
    if (W != null) {
      Matrices.apply(jacobian, z, gradient);
      Vectors.scale(2, gradient);
    }
  }

  /**
   * Anchors anew within a solve. The gradient shows how wrong the Hessian was along the way here,
   * which both corrects it (Powell's symmetric update) and measures the error to expect.
   */
  void moveAnchor(double[] u, double measured, double[][] jacobian) {
    estimateGradient(u, mismatch);
    anchor(u, measured, jacobian);
    double squaredLength = Vectors.dot(offset, offset);
    if (!(squaredLength > 0)) {
      return;
    }
    Vectors.scale(-1, mismatch);
    Vectors.addScaled(1, gradient, mismatch);
    measuredError = MEASURED_ERROR_MARGIN * Vectors.norm(mismatch) / Math.sqrt(squaredLength);
    if (measuredError > LARGEST_CORRECTION * Matrices.rowSumNorm(gaussNewton)) {
      return;
    }
    double along = Vectors.dot(mismatch, offset) / squaredLength;
    for (int a = 0; a < offset.length; a++) {
      Vectors.addScaled(mismatch[a] / squaredLength, offset, secondOrder[a]);
      Vectors.addScaled(offset[a] / squaredLength, mismatch, secondOrder[a]);
    }
    Matrices.addOuter(-along / squaredLength, offset, secondOrder);
  }

  /** Takes the last solve's quadratic as a first guess around u. */
  void carryOver(double[] u) {
    measuredError = Double.NaN;
    // A Hessian from the edge of the data is far too large once the plant is back inside.
    if (value * value < valueAtHessian * restingValue && valueAtHessian > restingValue) {
      Matrices.copy(restingGaussNewton, gaussNewton);
      Matrices.copy(restingSecondOrder, secondOrder);
      valueAtHessian = restingValue;
    }
    Vectors.copy(u, anchor);
  }

  /** Keeps the present Hessian, taken in the midst of the data, as the start for all solves. */
  void rest() {
    Arrays.fill(gradient, 0);
    Matrices.copy(gaussNewton, restingGaussNewton);
    Matrices.copy(secondOrder, restingSecondOrder);
    restingValue = valueAtHessian;
  }

  /** The exact Hessian at the anchor, by one product per entry of the plan. */
  void refreshHessian(double[][] jacobian) {
    if (W == null) {
      return;
    }
    for (int a = 0; a < jacobian.length; a++) {
      W.applySymmetric(jacobian[a], weightedJacobian[a]);
      Vectors.scale(2, weightedJacobian[a]);
    }
    Matrices.timesTransposed(jacobian, weightedJacobian, gaussNewton);
    Matrices.clear(secondOrder);
    features.addCurvature(z, secondOrder);
    Matrices.addScaled(1, secondOrder, secondOrder);
    valueAtHessian = value;
  }

  /** The quadratic's value at u, kept positive as φ is. */
  double estimate(double[] u) {
    return Math.max(LOWEST_SHARE * value, quadratic(u));
  }

  /** Whether u is so far from the anchor that the quadratic has fallen to its floor. */
  boolean isStrained(double[] u) {
    return quadratic(u) < LOWEST_SHARE * value;
  }

  private double quadratic(double[] u) {
    setOffset(u);
    double sum = value;
    for (int a = 0; a < offset.length; a++) {
      sum += offset[a] * (gradient[a] + 0.5 * hessianTimesOffset(a));
    }
    return sum;
  }

  /** The quadratic's gradient at u. */
  void estimateGradient(double[] u, double[] result) {
    setOffset(u);
    for (int a = 0; a < offset.length; a++) {
      result[a] = gradient[a] + hessianTimesOffset(a);
    }
  }

  /**
   * How wrong the quadratic's gradient may be at u + step. Until that is measured, the old Hessian
   * is taken to be off by its whole size, and that size to grow with φ, as it does towards the edge
   * of the data.
   */
  double gradientError(double[] u, double[] step) {
    if (features.isAffine()) {
      return 0;
    }
    setOffset(u);
    Vectors.addScaled(1, step, offset);
    if (!Double.isNaN(measuredError)) {
      return measuredError * Vectors.norm(offset);
    }
    double growth = valueAtHessian > 0 ? value / valueAtHessian : 1;
    return Matrices.rowSumNorm(gaussNewton) * Math.max(1, growth) * Vectors.norm(offset);
  }

  private double hessianTimesOffset(int a) {
    return Vectors.dot(gaussNewton[a], offset) + Vectors.dot(secondOrder[a], offset);
  }

  private void setOffset(double[] u) {
    Vectors.copy(u, offset);
    Vectors.addScaled(-1, anchor, offset);
  }
}
