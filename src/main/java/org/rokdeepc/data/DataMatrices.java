package org.rokdeepc.data;

import static org.rokdeepc.support.DoubleArrays.pick;

import java.util.Arrays;

/**
 * The data cut into windows, one per column. Within each block, rows run through the channels of
 * the oldest sample first.
 *
 * @param X col(U_P, Y_P, U_F): what a prediction is made from
 * @param Y Y_F: what it predicts
 * @param pastSize the rows of U_P and Y_P together
 * @param thinning 1 when every window is there; n when only every n-th is
 */
public record DataMatrices(double[][] X, double[][] Y, int pastSize, int thinning) {
  /** More windows than this add set-up time and little else, so they are thinned evenly. */
  public static final int MOST_COLUMNS = 200_000;

  public static DataMatrices of(Dataset data, MatrixType type, int pastWindow, int horizon) {
    int m = data.inputCount();
    int p = data.outputCount();
    int depth = pastWindow + horizon;
    int available = columns(data, type, depth);
    int thinning = Math.max(1, (available + MOST_COLUMNS - 1) / MOST_COLUMNS);
    int columns = (available + thinning - 1) / thinning;
    int pastSize = (m + p) * pastWindow;
    double[][] X = new double[pastSize + m * horizon][columns];
    double[][] Y = new double[p * horizon][columns];
    int window = 0;
    for (Experiment experiment : data.experiments()) {
      for (int start = 0; start + depth <= experiment.length(); start += type.stride(depth)) {
        if (window++ % thinning != 0) {
          continue;
        }
        int column = (window - 1) / thinning;
        for (int t = 0; t < depth; t++) {
          boolean past = t < pastWindow;
          for (int c = 0; c < m; c++) {
            X[(past ? 0 : p * pastWindow) + t * m + c][column] = experiment.input(start + t, c);
          }
          for (int c = 0; c < p; c++) {
            double[] row = past ? X[m * pastWindow + t * p + c] : Y[(t - pastWindow) * p + c];
            row[column] = experiment.output(start + t, c);
          }
        }
      }
    }
    return new DataMatrices(X, Y, pastSize, thinning);
  }

  /** How many windows of this depth the data holds. */
  public static int columns(Dataset data, MatrixType type, int depth) {
    return data.experiments().stream()
        .filter(experiment -> experiment.length() >= depth)
        .mapToInt(experiment -> (experiment.length() - depth) / type.stride(depth) + 1)
        .sum();
  }

  /** H. */
  public int columns() {
    return X[0].length;
  }

  /** Splits the window x_j into its past and its future inputs. */
  public void window(int column, double[] past, double[] plan) {
    for (int i = 0; i < pastSize; i++) {
      past[i] = X[i][column];
    }
    for (int i = pastSize; i < X.length; i++) {
      plan[i - pastSize] = X[i][column];
    }
  }

  /** Only these columns. */
  public DataMatrices select(int[] columns) {
    return new DataMatrices(pick(X, columns), pick(Y, columns), pastSize, thinning);
  }

  /** At most so many columns, evenly spread. */
  public DataMatrices sample(int most) {
    int[] chosen = new int[Math.min(most, columns())];
    Arrays.setAll(chosen, i -> (int) ((long) i * columns() / chosen.length));
    return select(chosen);
  }
}
