package org.rokdeepc.control.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;

/**
 * Disturbances that move the outputs at the very instant at which they are read. A model takes each
 * cause a sample before its effect, so it is shown these a sample early.
 */
public final class Feedthrough {
  private static final int LAGS = 4;
  private static final int FEWEST_ROWS_PER_ENTRY = 10;

  /** Of an output's squared error, which the early reading must remove. */
  private static final double WORTH_IT = 0.15;

  private Feedthrough() {}

  /** With the flagged disturbances, which are the last input columns, a sample early. */
  public static Dataset aligned(Dataset data, boolean[] flags) {
    return new Dataset(
        data.experiments().stream()
            .map(it -> Experiment.of(aligned(it.inputs(), flags), it.outputs()))
            .toList());
  }

  /** In place. The last sample keeps its own. */
  public static double[][] aligned(double[][] causes, boolean[] flags) {
    for (int t = 0; t + 1 < causes.length; t++) {
      for (int c = 0, column = causes[t].length - flags.length; c < flags.length; c++, column++) {
        causes[t][column] = causes[flags[c] ? t + 1 : t][column];
      }
    }
    return causes;
  }

  /** Whether a linear model predicts some output clearly better with the column's next sample. */
  public static boolean isIn(Dataset data, int column) {
    List<double[]> regressors = new ArrayList<>();
    List<double[]> outputs = new ArrayList<>();
    for (Experiment experiment : data.experiments()) {
      double[][] u = experiment.inputs();
      double[][] y = experiment.outputs();
      for (int t = LAGS; t + 1 < u.length; t++) {
        DoubleStream.Builder row = DoubleStream.builder().add(u[t + 1][column]);
        for (int lag = 0; lag < LAGS; lag++) {
          Stream.of(u[t - lag], y[t - lag - 1]).flatMapToDouble(Arrays::stream).forEach(row);
        }
        regressors.add(row.build().toArray());
        outputs.add(y[t]);
      }
    }
    if (regressors.isEmpty()
        || regressors.size() < FEWEST_ROWS_PER_ENTRY * regressors.get(0).length) {
      return false;
    }
    double[][] X = standardised(regressors);
    double[][] Y = standardised(outputs);
    double[] with = squaredErrors(Y, X);
    double[] without = squaredErrors(Y, Arrays.copyOfRange(X, 1, X.length));
    return IntStream.range(0, Y.length).anyMatch(o -> with[o] < (1 - WORTH_IT) * without[o]);
  }

  /** A row for each column of the samples. */
  private static double[][] standardised(List<double[]> samples) {
    double[][] all = samples.toArray(double[][]::new);
    return IntStream.range(0, all[0].length)
        .mapToObj(j -> DoubleArrays.column(all, j))
        .map(row -> Arrays.stream(row).map(Spread.of(row)::standardised).toArray())
        .toArray(double[][]::new);
  }

  private static double[] squaredErrors(double[][] Y, double[][] X) {
    double[][] B = Factorizations.regress(Y, X);
    return DoubleArrays.of(
        Y.length,
        o -> {
          double[] errors = Y[o].clone();
          IntStream.range(0, X.length).forEach(j -> Vectors.addScaled(-B[o][j], X[j], errors));
          return Vectors.dot(errors, errors);
        });
  }
}
