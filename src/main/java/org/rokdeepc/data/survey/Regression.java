package org.rokdeepc.data.survey;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;

/** Least squares with a constant term, on standardised columns so that units play no part. */
final class Regression {
  private static final int MOST_ROWS = 10_000;

  /** The values that one sample gives. */
  interface Row {
    double[] of(Experiment experiment, int sample);

    default Row and(Row more) {
      return (part, t) ->
          DoubleStream.concat(Arrays.stream(of(part, t)), Arrays.stream(more.of(part, t)))
              .toArray();
    }
  }

  /** By target: a coefficient for each regressor. */
  final double[][] slopes;

  final double[] constants;

  /** By target, and then by row. */
  final double[][] residuals;

  /**
   * @param past how many samples before each one the rows look at
   */
  Regression(Dataset data, int past, Row regressors, Row targets) {
    this(data, past, regressors, targets, (part, t) -> true);
  }

  /** On the samples that are kept. */
  Regression(
      Dataset data, int past, Row regressors, Row targets, BiPredicate<Experiment, Integer> kept) {
    double[][] X = columns(data, past, regressors, kept);
    double[][] Y = columns(data, past, targets, kept);
    double[] means = Arrays.stream(X).mapToDouble(Regression::centre).toArray();
    double[] scales = Arrays.stream(X).mapToDouble(Regression::normalise).toArray();
    constants = Arrays.stream(Y).mapToDouble(Regression::centre).toArray();
    slopes = Factorizations.regress(Y, X);
    residuals = Y;
    double[] explained = new double[Y[0].length];
    for (int target = 0; target < Y.length; target++) {
      Matrices.applyTransposed(X, slopes[target], explained);
      Vectors.addScaled(-1, explained, residuals[target]);
      for (int i = 0; i < scales.length; i++) {
        slopes[target][i] /= scales[i];
      }
      constants[target] -= Vectors.dot(slopes[target], means);
    }
  }

  /**
   * By how many residual variances the sum of squares falls. A useless regressor gains 1 on
   * average.
   */
  double gainOver(Regression smaller, int target) {
    double ratio = rms(smaller.residuals[target]) / rms(residuals[target]);
    return (ratio * ratio - 1) * (residuals[target].length - slopes[target].length);
  }

  static Row input(int channel) {
    return (part, t) -> new double[] {part.input(t, channel)};
  }

  static Row firstInputs(int count) {
    return (part, t) -> DoubleArrays.of(count, c -> part.input(t, c));
  }

  /** How many samples have so long a past. */
  static int rows(Dataset data, int past) {
    return data.experiments().stream().mapToInt(part -> Math.max(0, part.length() - past)).sum();
  }

  static double rms(double[] values) {
    return Math.sqrt(Vectors.dot(values, values) / values.length);
  }

  private static double[][] columns(
      Dataset data, int past, Row row, BiPredicate<Experiment, Integer> kept) {
    // A prime stride does not fall in step with an input that is held.
    int stride = rows(data, past) <= MOST_ROWS ? 1 : nextPrime(rows(data, past) / MOST_ROWS);
    List<double[]> rows = new ArrayList<>();
    for (Experiment experiment : data.experiments()) {
      for (int t = past; t < experiment.length(); t += stride) {
        if (kept.test(experiment, t)) {
          rows.add(row.of(experiment, t));
        }
      }
    }
    return DoubleArrays.transposed(rows.toArray(double[][]::new));
  }

  private static int nextPrime(int above) {
    return BigInteger.valueOf(Math.max(2, above)).nextProbablePrime().intValue();
  }

  private static double centre(double[] values) {
    double first = values[0];
    double mean = first + Arrays.stream(values).map(value -> value - first).average().orElseThrow();
    Arrays.setAll(values, t -> values[t] - mean);
    return mean;
  }

  private static double normalise(double[] values) {
    double scale = rms(values) > 0 ? rms(values) : 1;
    Vectors.scale(1 / scale, values);
    return scale;
  }
}
