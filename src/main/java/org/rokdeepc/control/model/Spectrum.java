package org.rokdeepc.control.model;

import java.util.Arrays;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.kernel.FeatureMap;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.kernel.KernelSections;
import org.rokdeepc.linalg.Dense;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/**
 * The data in the eigenbasis of the Gram matrix K. This one decomposition gives every matrix of
 * every kernel method, for any γ, λk and λg, and K is never squared.
 *
 * @param centres the windows at which the kernel is evaluated: all, or the landmarks
 * @param Y Y_F in the eigenbasis
 * @param T takes the kernel vector at the centres into the eigenbasis
 * @param traceLeftOut the share of K's trace that a low-rank form omits; 0 when exact
 */
public record Spectrum(
    Kernel kernel,
    DataMatrices centres,
    double[] eigenvalues,
    double[][] Y,
    Dense T,
    double traceLeftOut) {
  /** Beyond this, nothing of an ordinary γ or of the smaller entries survives rounding. */
  private static final double LARGEST_KERNEL_VALUE = 1e30;

  /** As a share of the largest one; far above rounding error. */
  private static final double NEGLIGIBLE_EIGENVALUE = 1e-8;

  /** The Gram matrix, and twice its size for LAPACK's work space. */
  private static final long BYTES_PER_ENTRY = 3L * Double.BYTES;

  /** Exact, in O(H³) time and O(H²) memory. */
  public static Spectrum of(Kernel kernel, DataMatrices data) {
    int columns = data.columns();
    requireMemory(columns);
    Dense basis = new Dense(columns, columns);
    KernelRows rows = new KernelRows(kernel, data);
    for (int j = 0; j < columns; j++) {
      basis.setRow(j, rows.at(data, j));
    }
    double[] eigenvalues = basis.decomposeSymmetric();
    requireSemidefinite(kernel, eigenvalues);
    // Rounding leaves the smallest eigenvalues of a semidefinite matrix slightly negative.
    Arrays.setAll(eigenvalues, i -> Math.max(0, eigenvalues[i]));
    double[][] Y =
        Dense.of(data.Y()).timesTransposed(basis, new Dense(data.Y().length, columns)).toRows();
    return new Spectrum(kernel, data, eigenvalues, Y, basis, 0);
  }

  public FeatureMap newFeatures() {
    return KernelSections.of(kernel, centres.X(), centres.pastSize());
  }

  /** The eigenvalues of V = K + γI. */
  public double[] shifted(double gamma) {
    return Arrays.stream(eigenvalues).map(value -> value + gamma).toArray();
  }

  /**
   * The variance of the kernel predictor's error on new data, for a row of Y, by generalised
   * cross-validation.
   */
  public double errorVariance(int row, double gamma, int columns) {
    double freedom = columns;
    double squares = 0;
    for (int i = 0; i < eigenvalues.length; i++) {
      double unexplained = gamma / (eigenvalues[i] + gamma);
      freedom -= 1 - unexplained;
      squares += Math.pow(unexplained * Y[row][i], 2);
    }
    return columns * squares / (freedom * freedom);
  }

  private static void requireSemidefinite(Kernel kernel, double[] eigenvalues) {
    double least = Arrays.stream(eigenvalues).min().orElse(0);
    if (least < -NEGLIGIBLE_EIGENVALUE * Vectors.maxAbs(eigenvalues)) {
      throw new InvalidInputException(
          "the %s kernel is not positive semidefinite: on this data its Gram matrix has the eigenvalue %s. Check its formula."
              .formatted(kernel.label(), Numbers.rounded(least, 2)));
    }
  }

  private static void requireMemory(int columns) {
    double needed = (double) BYTES_PER_ENTRY * columns * columns;
    long available = Runtime.getRuntime().maxMemory();
    if (columns > Dense.LARGEST_SIDE || needed > available) {
      throw new InvalidInputException(
          "the exact form needs %s GB for %d windows of data; the limits are %s GB and %d windows. Set lowRank to auto, or use fewer samples."
              .formatted(
                  Numbers.rounded(needed / 1e9, 2),
                  columns,
                  Numbers.rounded(available / 1e9, 2),
                  Dense.LARGEST_SIDE));
    }
  }

  /** The kernel between training windows and fixed centres, checked for overflow. */
  static final class KernelRows {
    private final FeatureMap sections;
    private final double[] past;
    private final double[] plan;

    KernelRows(Kernel kernel, DataMatrices centres) {
      sections = KernelSections.of(kernel, centres.X(), centres.pastSize());
      past = new double[centres.pastSize()];
      plan = new double[centres.X().length - past.length];
    }

    double[] at(DataMatrices data, int column) {
      data.window(column, past, plan);
      sections.setPast(past);
      double[] row = sections.evaluate(plan);
      if (!(Vectors.maxAbs(row) <= LARGEST_KERNEL_VALUE)) {
        double largest = Arrays.stream(data.X()).mapToDouble(Vectors::maxAbs).max().orElse(0);
        throw new InvalidInputException(
            "the kernel overflows on this data, whose scaled signals reach %s. Give the signals an offset and a scale that bring them near 0.1, or use a larger sigma2 or a lower degree."
                .formatted(Numbers.rounded(largest, 3)));
      }
      return row;
    }
  }
}
