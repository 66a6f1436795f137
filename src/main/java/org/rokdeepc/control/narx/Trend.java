package org.rokdeepc.control.narx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.linalg.Cholesky;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * How a measured disturbance goes on: its next change is a weighted sum of its last ones. Weather
 * and other smooth signals have such a trend; steps and noise have none.
 *
 * @param weights the newest change's first; none for a disturbance that is best taken to stay
 * @param tolerance the error of a predicted change beyond which the trend has been broken
 * @param reach the most that the disturbance moved in the data
 */
public record Trend(double[] weights, double tolerance, double reach) {
  private static final Trend NONE = new Trend(new double[0], 0, 0);
  private static final int ORDER = 16;
  private static final int SAMPLES_PER_WEIGHT = 10;

  /** The ridge acts as noise of this share on the changes, and keeps the weights moderate. */
  private static final double RIDGE = 1e-3;

  /** Over so many samples, the trend must leave at most this share of the error of holding. */
  private static final int TEST_STEPS = 8;

  private static final double WORTH_IT = 0.5;

  /** In standard deviations of the error, and as a share of the usual change. */
  private static final double BROKEN = 5;

  private static final double LEAST_TOLERANCE = 0.1;

  /** Of one of the data's input columns. */
  static Trend of(Samples data, int column) {
    List<double[]> stretches = stretches(data, column);
    if (stretches.size() < SAMPLES_PER_WEIGHT * ORDER) {
      return NONE;
    }
    double[][] moments = new double[ORDER][ORDER];
    double[] weights = new double[ORDER];
    for (double[] changes : stretches) {
      double[] past = newestFirst(changes);
      Matrices.addOuter(1, past, moments);
      Vectors.addScaled(changes[ORDER], past, weights);
    }
    double usual = Math.sqrt(moments[0][0] / stretches.size());
    for (int i = 0; i < ORDER; i++) {
      moments[i][i] *= 1 + RIDGE * RIDGE;
    }
    Cholesky factor = new Cholesky(ORDER);
    if (!factor.factor(moments)) {
      return NONE;
    }
    factor.solve(weights);
    double[] squares = errors(stretches, weights);
    DoubleSummaryStatistics values =
        Arrays.stream(data.exogenous).mapToDouble(row -> row[column]).summaryStatistics();
    double tolerance = BROKEN * Math.sqrt(squares[0] / stretches.size()) + LEAST_TOLERANCE * usual;
    return squares[1] < WORTH_IT * WORTH_IT * squares[2]
        ? new Trend(weights, tolerance, values.getMax() - values.getMin())
        : NONE;
  }

  /** The sums of squared errors: one step ahead, at the end of the test, and there when holding. */
  private static double[] errors(List<double[]> stretches, double[] weights) {
    double[] squares = new double[3];
    double[] next = new double[1];
    for (double[] changes : stretches) {
      double[] past = newestFirst(changes);
      double missed = 0;
      double moved = 0;
      for (int t = 0; t < TEST_STEPS; t++) {
        next[0] = Vectors.dot(weights, past);
        missed += changes[ORDER + t] - next[0];
        moved += changes[ORDER + t];
        squares[0] += t == 0 ? missed * missed : 0;
        Vectors.pushFront(past, 0, ORDER, next, 0, 1);
      }
      squares[1] += missed * missed;
      squares[2] += moved * moved;
    }
    return squares;
  }

  /** Every run of changes within one experiment that is long enough for a fit and its test. */
  private static List<double[]> stretches(Samples data, int column) {
    List<double[]> stretches = new ArrayList<>();
    int length = ORDER + TEST_STEPS;
    int unbroken = 0;
    for (int t = 0; t < data.count(); t++) {
      unbroken = data.begins[t] ? 0 : unbroken + 1;
      if (unbroken >= length) {
        stretches.add(
            IntStream.range(t - length, t)
                .mapToDouble(k -> data.exogenous[k + 1][column] - data.exogenous[k][column])
                .toArray());
      }
    }
    return stretches;
  }

  private static double[] newestFirst(double[] changes) {
    return IntStream.range(0, ORDER).mapToDouble(lag -> changes[ORDER - 1 - lag]).toArray();
  }
}
