package org.rokdeepc.control;

import java.util.Arrays;
import org.rokdeepc.control.formulation.Training;
import org.rokdeepc.control.model.Spectrum;
import org.rokdeepc.control.model.Windows;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.data.survey.DataCheck;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.linalg.Cholesky;
import org.rokdeepc.linalg.Dense;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.InvalidInputException;

/**
 * The kernel predictor's error over the whole horizon on held-out blocks of the data. Each block of
 * windows is predicted without itself, and without every window that shares a sample with it.
 *
 * <p>Nothing is refitted: with V = K + γI, leaving out the windows B gives the errors (Y·V⁻¹)_B ·
 * ((V⁻¹)_BB)⁻¹ on them. So one eigendecomposition serves all blocks and every γ. Not safe for
 * several threads.
 */
public final class CrossValidation {
  private static final int LARGEST_BLOCK = 50;
  private static final int FEWEST_BLOCKS = 10;

  private final Task task;
  private final DataMatrices windows;

  /** The windows in the data for each one that is used. */
  private final double spacing;

  /**
   * Cuts the data into windows once, so that all past windows are judged on the same predictions.
   *
   * @param settings give the scaling, the horizon and the longest past window to be tried
   * @param mostWindows more are thinned evenly, since the time is cubic in their number
   * @throws InvalidInputException if the data cannot support a controller with these settings
   */
  public CrossValidation(ControllerSettings settings, Dataset data, int mostWindows) {
    task = settings.task();
    DataMatrices all = Windows.of(task, data, MatrixType.HANKEL, settings.horizon());
    Windows.check(task, data, settings.dataMatrix(), all);
    windows = all.sample(mostWindows);
    spacing = (double) all.thinning() * all.columns() / windows.columns();
  }

  /** Whether the data is long and rich enough to train these settings without a warning. */
  public static boolean isAmple(ControllerSettings settings, Dataset data) {
    int depth = settings.pastWindow() + settings.horizon();
    int rows = settings.task().pastSize() + settings.task().planSize();
    if (DataMatrices.columns(data, settings.dataMatrix(), depth)
        < DataCheck.AMPLE_WINDOWS_PER_ROW * rows) {
      return false;
    }
    try {
      settings.training(data, new Training.Memory()).check();
      return true;
    } catch (InvalidInputException e) {
      return false;
    }
  }

  /** The total variance of a window's entries: the natural unit of a kernel's σ². */
  public double spread(int pastWindow) {
    return Arrays.stream(shortened(pastWindow).X())
        .mapToDouble(row -> Math.pow(Windows.deviation(row), 2))
        .sum();
  }

  /** The largest variance of a scaled output. */
  public double outputVariance() {
    return Math.pow(Windows.spread(windows.Y(), 0), 2);
  }

  /**
   * Decomposes the Gram matrix, in O(windows³).
   *
   * @throws InvalidInputException if the kernel overflows on this data
   */
  public Fit fit(Kernel kernel, int pastWindow) {
    int guard = (int) Math.ceil((pastWindow + task.horizon() - 1) / spacing);
    return new Fit(Spectrum.of(kernel, shortened(pastWindow)), guard);
  }

  private DataMatrices shortened(int pastWindow) {
    int dropped = task.pastWindow() - pastWindow;
    int split = task.firstPastOutput();
    double[][] X = windows.X();
    double[][] kept =
        Factorizations.stack(
            Arrays.copyOfRange(X, task.causeCount() * dropped, split),
            Arrays.copyOfRange(X, split + task.outputs().size() * dropped, X.length));
    return new DataMatrices(kept, windows.Y(), kept.length - task.planSize(), 1);
  }

  /** One kernel on one past window. */
  public static final class Fit {
    private final Spectrum spectrum;
    private final int columns;
    private final int block;
    private final int guard;

    /** Row j is window j in the eigenbasis. */
    private final double[][] U;

    private final double[] deviations;
    private final Dense Y;
    private final Dense leftOut;
    private final Dense inverseBlock;
    private final Dense coefficients;
    private final Cholesky cholesky;

    private Fit(Spectrum spectrum, int guard) {
      this.spectrum = spectrum;
      this.guard = guard;
      columns = spectrum.centres().columns();
      block = Math.max(1, Math.min(LARGEST_BLOCK, columns / FEWEST_BLOCKS));
      U = new double[columns][columns];
      for (int i = 0; i < columns; i++) {
        for (int j = 0; j < columns; j++) {
          U[j][i] = spectrum.T().get(i, j);
        }
      }
      deviations = Arrays.stream(spectrum.centres().Y()).mapToDouble(Windows::deviation).toArray();
      int size = Math.min(columns, block + 2 * guard);
      Y = new Dense(deviations.length, columns);
      leftOut = new Dense(size, columns);
      inverseBlock = new Dense(size, size);
      coefficients = new Dense(deviations.length, size);
      cholesky = new Cholesky(size);
    }

    /** The mean of the Gram matrix's diagonal: the natural unit of γ. */
    public double kernelSize() {
      return Arrays.stream(spectrum.eigenvalues()).average().orElseThrow();
    }

    /**
     * The RMS error over all outputs and samples of the horizon, each in its standard deviations;
     * infinite where rounding swamps γ.
     */
    public double error(double gamma) {
      // V⁻¹ = U·D²·Uᵀ
      double[] D = Arrays.stream(spectrum.shifted(gamma)).map(v -> 1 / Math.sqrt(v)).toArray();
      setScaled(Y, spectrum.Y(), 0, D);
      double squares = 0;
      for (int first = 0; first < columns; first += block) {
        // At the ends of the data the guard moves inwards, so all that is left out has one size.
        int from = Math.max(0, Math.min(first - guard, columns - leftOut.rows()));
        setScaled(leftOut, U, from, D);
        if (!cholesky.factor(leftOut.timesTransposed(leftOut, inverseBlock).toRows())) {
          return Double.POSITIVE_INFINITY;
        }
        double[][] errors = Y.timesTransposed(leftOut, coefficients).toRows();
        for (int row = 0; row < errors.length; row++) {
          cholesky.solve(errors[row]);
          for (int j = first; j < Math.min(first + block, columns); j++) {
            squares += Math.pow(errors[row][j - from] / deviations[row], 2);
          }
        }
      }
      return Math.sqrt(squares / columns / deviations.length);
    }

    private static void setScaled(Dense target, double[][] rows, int from, double[] factors) {
      double[] scaled = new double[factors.length];
      for (int i = 0; i < target.rows(); i++) {
        Vectors.multiply(rows[from + i], factors, scaled);
        target.setRow(i, scaled);
      }
    }
  }
}
