package org.rokdeepc.control.narx;

import java.util.Arrays;
import java.util.List;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.Numbers;

/**
 * Carries each measured disturbance on along its trend, where it has no forecast. A trend is
 * followed only once it has predicted all the changes that it rests on, so a step is never
 * extrapolated.
 */
final class Extrapolation {
  /** The test of a new sample needs a full memory before it; so many tests must pass in a row. */
  private static final int CONFIRMATIONS = 2;

  private final List<Trend> trends;

  /** The last changes of each disturbance, the newest first. */
  private final double[][] changes;

  private final double[][] scratch;
  private final double[] last;

  /** For how many samples each disturbance has not broken its trend. */
  private final int[] smooth;

  private final double[] next = new double[1];

  Extrapolation(List<Trend> trends) {
    this.trends = trends;
    changes =
        trends.stream().map(trend -> new double[trend.weights().length]).toArray(double[][]::new);
    scratch = Arrays.stream(changes).map(double[]::clone).toArray(double[][]::new);
    last = new double[changes.length];
    Arrays.fill(last, Double.NaN);
    smooth = new int[changes.length];
  }

  /** Takes the disturbances of the sample that has just ended. */
  void record(double[] w) {
    for (int c = 0; c < last.length; c++) {
      if (changes[c].length > 0 && !Double.isNaN(last[c])) {
        smooth[c] = push(c, w[c] - last[c], changes[c]);
      }
      last[c] = w[c];
    }
  }

  /** Row 0 of the forecast has the present disturbances. */
  void fill(double[] forecast, boolean[] foreseen) {
    for (int c = 0; c < last.length; c++) {
      double[] past = scratch[c];
      if (foreseen[c] || past.length == 0 || Double.isNaN(last[c])) {
        continue;
      }
      Vectors.copy(changes[c], past);
      if (push(c, forecast[c] - last[c], past) < past.length + CONFIRMATIONS) {
        continue;
      }
      Trend trend = trends.get(c);
      for (int i = c + last.length; i < forecast.length; i += last.length) {
        next[0] = Vectors.dot(trend.weights(), past);
        Vectors.pushFront(past, 0, past.length, next, 0, 1);
        forecast[i] =
            Numbers.clamp(
                forecast[i - last.length] + next[0],
                forecast[c] - trend.reach(),
                forecast[c] + trend.reach());
      }
    }
  }

  /** Adds a change to a memory, and returns for how long the trend has then been unbroken. */
  private int push(int c, double change, double[] past) {
    Trend trend = trends.get(c);
    boolean broken =
        smooth[c] >= past.length
            && Math.abs(change - Vectors.dot(trend.weights(), past)) > trend.tolerance();
    next[0] = change;
    Vectors.pushFront(past, 0, past.length, next, 0, 1);
    return broken ? 0 : Math.min(smooth[c] + 1, past.length + CONFIRMATIONS);
  }
}
