package org.rokdeepc.control.model;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.linalg.Dense;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * The low-rank form K ≈ ΦΦᵀ, with Φ = K(data, landmarks)·L⁻ᵀ and L·Lᵀ the landmarks' own Gram
 * matrix. All windows enter the fit, in O(H·r²) time and O(r²) memory; a solve sees the r landmarks
 * alone.
 */
public final class Nystroem {
  /** Landmarks are chosen among this many windows per landmark, which keeps that step free of H. */
  private static final int CANDIDATES_PER_LANDMARK = 3;

  private static final int FEWEST_CANDIDATES = 2000;

  /** A smaller pivot, relative to its own kernel value, would make L⁻¹ amplify rounding error. */
  private static final double SMALLEST_PIVOT = 1e-8;

  private static final int CHECKED_WINDOWS = 100;
  private static final int BLOCK_COLUMNS = 512;
  private static final long PIVOT_SEED = 0;

  private Nystroem() {}

  public static Spectrum of(Kernel kernel, DataMatrices data, int mostRank, double tolerance) {
    DataMatrices candidates =
        data.sample(Math.max(FEWEST_CANDIDATES, CANDIDATES_PER_LANDMARK * mostRank));
    // Pivoting passes over what is negative, so the exact form of a few windows must refuse it.
    Spectrum.of(kernel, candidates.sample(CHECKED_WINDOWS));
    Landmarks landmarks = choose(kernel, candidates, mostRank, tolerance);
    DataMatrices centres = candidates.select(landmarks.columns());
    int rank = centres.columns();
    int predicted = data.Y().length;
    Dense whitening = Dense.of(Factorizations.invertLower(landmarks.L()));

    // ΦᵀΦ and Y·Φ, block by block.
    Dense basis = new Dense(rank, rank);
    double[][] yPhi = new double[predicted][rank];
    Spectrum.KernelRows rows = new Spectrum.KernelRows(kernel, centres);
    Dense block = new Dense(BLOCK_COLUMNS, rank);
    Dense phi = new Dense(BLOCK_COLUMNS, rank);
    double[] part = new double[rank];
    for (int first = 0; first < data.columns(); first += BLOCK_COLUMNS) {
      int count = Math.min(BLOCK_COLUMNS, data.columns() - first);
      for (int j = 0; j < count; j++) {
        block.setRow(j, rows.at(data, first + j));
      }
      basis.addGram(block.timesTransposed(whitening, phi), count);
      for (int i = 0; i < predicted; i++) {
        phi.applyTransposed(count, Arrays.copyOfRange(data.Y()[i], first, first + count), part);
        Vectors.addScaled(1, part, yPhi[i]);
      }
    }

    // With ΦᵀΦ = U·s·Uᵀ, the eigenvectors of ΦΦᵀ are Φ·U·s^(−½).
    double[] eigenvalues = basis.decomposeSymmetric();
    double[][] Y = Dense.of(yPhi).timesTransposed(basis, new Dense(predicted, rank)).toRows();
    Dense rotated = basis.times(whitening);
    Dense T = new Dense(rank + predicted, rank);
    for (int i = 0; i < rank; i++) {
      eigenvalues[i] = Math.max(0, eigenvalues[i]);
      double root = Math.sqrt(eigenvalues[i]);
      rotated.getRow(i, part);
      Vectors.scale(root, part);
      T.setRow(i, part);
      for (double[] row : Y) {
        row[i] = root > 0 ? row[i] / root : 0;
      }
    }
    return new Spectrum(
        kernel,
        centres,
        Arrays.copyOf(eigenvalues, rank + predicted),
        withRemainder(Y, data.Y()),
        T,
        landmarks.traceLeftOut());
  }

  /**
   * What Y_F holds outside the span of Φ matters only through its Gram matrix, so it fits in as
   * many further eigenvectors, of eigenvalue 0, as Y_F has rows.
   */
  private static double[][] withRemainder(double[][] inside, double[][] whole) {
    int count = whole.length;
    int rank = inside[0].length;
    double[][] remainder = new double[count][count];
    double[][] explained = new double[count][count];
    Matrices.timesTransposed(whole, whole, remainder);
    Matrices.timesTransposed(inside, inside, explained);
    Matrices.addScaled(-1, explained, remainder);
    double[][] root = Factorizations.squareRoot(remainder);
    double[][] Y = new double[count][];
    for (int i = 0; i < count; i++) {
      Y[i] = Arrays.copyOf(inside[i], rank + count);
      System.arraycopy(root[i], 0, Y[i], rank, count);
    }
    return Y;
  }

  private record Landmarks(int[] columns, double[][] L, double traceLeftOut) {}

  /**
   * Randomly pivoted Cholesky (Chen, Epperly, Tropp and Webber): each landmark is drawn in
   * proportion to what those before it leave unexplained. Taking the largest would spend the rank
   * on outliers.
   */
  private static Landmarks choose(
      Kernel kernel, DataMatrices candidates, int mostRank, double tolerance) {
    int count = candidates.columns();
    int most = Math.min(mostRank, count);
    Spectrum.KernelRows rows = new Spectrum.KernelRows(kernel, candidates);
    double[] diagonal =
        IntStream.range(0, count).mapToDouble(j -> selfValue(kernel, candidates, j)).toArray();
    double[] left = diagonal.clone();
    double trace = Arrays.stream(diagonal).sum();
    double traceLeft = trace;
    Dense factor = new Dense(most, count);
    double[][] rowsOfL = new double[most][];
    int[] chosen = new int[most];
    double[] explained = new double[count];
    Random random = new Random(PIVOT_SEED);
    int rank = 0;
    while (rank < most && (rank == 0 || traceLeft > tolerance * trace)) {
      int pivot = drawPivot(left, diagonal, random);
      if (pivot < 0) {
        break;
      }
      double[] column = rows.at(candidates, pivot);
      rowsOfL[rank] = new double[rank + 1];
      for (int i = 0; i < rank; i++) {
        rowsOfL[rank][i] = factor.get(i, pivot);
      }
      if (rank > 0) {
        factor.applyTransposed(rank, rowsOfL[rank], explained);
        Vectors.addScaled(-1, explained, column);
      }
      Vectors.scale(1 / Math.sqrt(left[pivot]), column);
      factor.setRow(rank, column);
      rowsOfL[rank][rank] = column[pivot];
      Arrays.setAll(left, j -> Math.max(0, left[j] - column[j] * column[j]));
      traceLeft = Arrays.stream(left).sum();
      chosen[rank++] = pivot;
    }
    double[][] L = new double[rank][];
    for (int i = 0; i < rank; i++) {
      L[i] = Arrays.copyOf(rowsOfL[i], rank);
    }
    return new Landmarks(Arrays.copyOf(chosen, rank), L, traceLeft / trace);
  }

  private static double selfValue(Kernel kernel, DataMatrices data, int column) {
    return new Spectrum.KernelRows(kernel, data.select(new int[] {column})).at(data, column)[0];
  }

  /** Negative when every window is explained. */
  private static int drawPivot(double[] left, double[] diagonal, Random random) {
    int pivot = -1;
    double total = 0;
    for (int j = 0; j < left.length; j++) {
      if (left[j] > SMALLEST_PIVOT * diagonal[j]) {
        total += left[j];
        pivot = random.nextDouble() * total < left[j] ? j : pivot;
      }
    }
    return pivot;
  }
}
