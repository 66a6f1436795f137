package org.rokdeepc.control.model;

import java.util.Arrays;
import org.rokdeepc.data.DataMatrices;

/**
 * How far a window lies from the nearest training window, with each entry in its own standard
 * deviations. The unit is the distance within which 95% of the training windows find a neighbour.
 */
public final class DataDistance {
  private static final int MOST_WINDOWS = 2000;
  private static final int PROBES = 100;
  private static final double QUANTILE = 0.95;

  private final double[][] X;
  private final double[] inverseDeviations;
  private final double unit;

  public DataDistance(DataMatrices data, int depth) {
    X = data.sample(MOST_WINDOWS).X();
    inverseDeviations =
        Arrays.stream(X).mapToDouble(Windows::deviation).map(s -> s > 0 ? 1 / s : 0).toArray();
    int columns = X[0].length;
    // Overlapping windows resemble each other, so they do not count as neighbours.
    int overlap = Math.min(depth, columns / 4);
    double[] nearest = new double[Math.min(PROBES, columns)];
    for (int i = 0; i < nearest.length; i++) {
      int probe = i * columns / nearest.length;
      double[] squares =
          squaredDistances(Arrays.stream(X).mapToDouble(row -> row[probe]).toArray());
      Arrays.fill(
          squares,
          Math.max(0, probe - overlap),
          Math.min(columns, probe + overlap + 1),
          Double.MAX_VALUE);
      nearest[i] = root(squares);
    }
    Arrays.sort(nearest);
    // Binary inputs can repeat every window exactly; one deviation is then the unit.
    unit = Math.max(1, nearest[(int) (QUANTILE * (nearest.length - 1))]);
  }

  /** The windows that are searched, one per column. */
  public double[][] windows() {
    return X;
  }

  /** The distance is the length of a difference whose entries are multiplied by these. */
  public double[] factors() {
    return Arrays.stream(inverseDeviations).map(factor -> factor / unit).toArray();
  }

  public double of(double[] past, double[] plan) {
    double[] window = Arrays.copyOf(past, X.length);
    System.arraycopy(plan, 0, window, past.length, plan.length);
    return root(squaredDistances(window)) / unit;
  }

  private double[] squaredDistances(double[] window) {
    double[] squares = new double[X[0].length];
    for (int a = 0; a < X.length; a++) {
      double[] row = X[a];
      double value = window[a];
      double factor = inverseDeviations[a];
      for (int j = 0; j < row.length; j++) {
        double difference = (row[j] - value) * factor;
        squares[j] += difference * difference;
      }
    }
    return squares;
  }

  private static double root(double[] squares) {
    double smallest = Double.POSITIVE_INFINITY;
    for (double square : squares) {
      smallest = square < smallest ? square : smallest;
    }
    return Math.sqrt(smallest);
  }
}
