package org.rokdeepc.control.identify;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.rokdeepc.linalg.Cholesky;

/**
 * Tells whether older inputs would explain a fit's innovations, as they do behind a dead time. It
 * is the score test: one Gauss–Newton step gives the gain of every longer window at once.
 */
final class DeadTimeTest {
  private static final int MOST_LAGS = 40;
  private static final int MOST_COEFFICIENTS = 300;
  private static final int SAMPLES_PER_COEFFICIENT = 10;

  /** The share by which a longer window must lower the errors, and each lag of it. */
  private static final double WORTH_TRYING = 0.02;

  private static final double WORTH_A_LAG = 0.002;

  private DeadTimeTest() {}

  /** The input lags worth trying; the fit's own where no more are. */
  static int inputLags(Fit fit, Samples data) {
    Lags own = fit.lags();
    int most =
        Math.min(
            Math.min(MOST_LAGS, MOST_COEFFICIENTS / (own.exogenous() * own.outputs())),
            data.count() / (SAMPLES_PER_COEFFICIENT * own.exogenous()));
    if (most <= own.inputLags()) {
      return own.inputLags();
    }
    double[] gains = gainsByLag(fit.on(own.with(own.outputLags(), most)), data, own.inputLags());
    double values = (double) data.count() * own.outputs();
    double price = Math.max(WORTH_A_LAG * values, 2.0 * own.outputs() * own.exogenous());
    int best = own.inputLags();
    double bestSum = WORTH_TRYING * values;
    double sum = 0;
    for (int lag = own.inputLags(); lag < most; lag++) {
      sum += gains[lag] - price;
      if (sum > bestSum) {
        bestSum = sum;
        best = lag + 1;
      }
    }
    return best;
  }

  /** By how much each lag lowers the loss, beyond all lags before it. */
  private static double[] gainsByLag(Fit wide, Samples data, int firstNewLag) {
    Lags lags = wide.lags();
    Parameters parameters = new Parameters(wide, data, Parameters.Free.AND_GAIN);
    NormalEquations equations = new NormalEquations(parameters, wide);
    equations.form(wide, data);
    int[] lagOf = new int[parameters.size()];
    for (int i = lags.firstInput(); i < lags.constant(); i++) {
      for (int o = 0; o < lags.outputs() && lags.lagOf(i) >= firstNewLag; o++) {
        lagOf[parameters.linear(o, i)] = lags.lagOf(i);
      }
    }
    int[] order =
        IntStream.range(0, lagOf.length)
            .boxed()
            .sorted(Comparator.comparingInt(i -> lagOf[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] precision = new Prior(parameters).precision;
    double[][] sorted = new double[order.length][];
    for (int i = 0; i < order.length; i++) {
      double[] row = equations.curvature[order[i]];
      sorted[i] = Arrays.stream(order).mapToDouble(j -> row[j]).toArray();
      sorted[i][i] = sorted[i][i] * (1 + 1e-10) + precision[order[i]];
    }
    double[] gains = new double[lags.inputLags()];
    Cholesky factor = new Cholesky(order.length);
    if (factor.factor(sorted)) {
      double[] scores = Arrays.stream(order).mapToDouble(i -> equations.descent[i]).toArray();
      factor.forward(scores);
      for (int i = 0; i < order.length; i++) {
        gains[lagOf[order[i]]] += scores[i] * scores[i] / 2;
      }
    }
    return gains;
  }
}
