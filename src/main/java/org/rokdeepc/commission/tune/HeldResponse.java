package org.rokdeepc.commission.tune;

import java.util.Arrays;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.support.Numbers;

/**
 * How far each output would move if the inputs were held. White noise hardly moves a slow plant, so
 * the data's own deviation understates the range that a controller works over.
 */
final class HeldResponse {
  private static final int LONGEST_HOLD = 40;
  private static final int PAST_WINDOW = 4;
  private static final int COLUMNS_PER_ROW = 4;
  private static final int MOST_COLUMNS = 5000;

  private HeldResponse() {}

  /**
   * For each output, its deviation under held inputs over that in the data, by a linear fit. At
   * least 1, and 1 where the data is too short to tell.
   */
  static double[] factors(Dataset data) {
    int m = data.inputCount();
    double[] factors = new double[data.outputCount()];
    Arrays.fill(factors, 1);
    for (int hold = LONGEST_HOLD; hold > 1; hold /= 2) {
      int needed = COLUMNS_PER_ROW * ((m + factors.length) * PAST_WINDOW + m * hold);
      int depth = PAST_WINDOW + hold;
      if (DataMatrices.columns(data, MatrixType.HANKEL, depth) >= needed) {
        boolean isLong = DataMatrices.columns(data, MatrixType.PAGE, depth) >= MOST_COLUMNS / 2;
        MatrixType type = isLong ? MatrixType.PAGE : MatrixType.HANKEL;
        return fit(DataMatrices.of(data, type, PAST_WINDOW, hold).sample(MOST_COLUMNS), m, hold);
      }
    }
    return factors;
  }

  private static double[] fit(DataMatrices windows, int inputs, int hold) {
    double[][] Y = windows.Y();
    double[][] lastSample = Arrays.copyOfRange(Y, Y.length - Y.length / hold, Y.length);
    double[][] B = Factorizations.regress(standardised(lastSample), standardised(windows.X()));
    double[] factors = new double[B.length];
    for (int output = 0; output < B.length; output++) {
      double[] gains = new double[inputs];
      for (int i = 0; i < inputs * hold; i++) {
        gains[i % inputs] += B[output][windows.pastSize() + i];
      }
      // White noise gives at most √hold, so more is an artefact of a narrow excitation.
      double squares = Arrays.stream(gains).map(gain -> gain * gain).sum();
      factors[output] = Math.sqrt(Numbers.clamp(squares, 1, hold));
    }
    return factors;
  }

  private static double[][] standardised(double[][] rows) {
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(row).map(Spread.of(row)::standardised).toArray())
        .toArray(double[][]::new);
  }
}
