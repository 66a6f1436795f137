package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.control.model.Windows;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.linalg.Cholesky;

class CrossValidationTest {
  private static final int HORIZON = 3;
  private static final int LONGEST_PAST = 3;
  private static final int WINDOWS = 100;
  private static final int BLOCK = 10;
  private static final double SIGMA2 = 0.3;

  @ParameterizedTest
  @CsvSource({"1, 1e-2", "2, 1e-5", "3, 1"})
  void theClosedFormEqualsRefittingWithoutEveryOverlappingWindow(int pastWindow, double gamma) {
    Experiment log = noisyPlant(WINDOWS + LONGEST_PAST + HORIZON - 1);
    ControllerSettings settings =
        ControllerSettings.builder(1, 2).pastWindow(LONGEST_PAST).horizon(HORIZON).build();
    DataMatrices windows =
        DataMatrices.of(
            Dataset.of(log.slice(LONGEST_PAST - pastWindow, log.length())),
            MatrixType.HANKEL,
            pastWindow,
            HORIZON);

    double error =
        new CrossValidation(settings, Dataset.of(log), WINDOWS)
            .fit(new Kernel.Gaussian(SIGMA2), pastWindow)
            .error(gamma);

    assertThat(error)
        .isCloseTo(byRefitting(windows, pastWindow + HORIZON, gamma), withinPercentage(1e-4));
  }

  private static double byRefitting(DataMatrices windows, int depth, double gamma) {
    double squares = 0;
    int leftOut = BLOCK + 2 * (depth - 1);
    for (int first = 0; first < WINDOWS; first += BLOCK) {
      int from = Math.max(0, Math.min(first - depth + 1, WINDOWS - leftOut));
      int[] kept =
          IntStream.range(0, WINDOWS).filter(j -> j < from || j >= from + leftOut).toArray();
      double[][] V = new double[kept.length][];
      for (int i = 0; i < kept.length; i++) {
        V[i] = kernelVector(windows, kept, kept[i]);
        V[i][i] += gamma;
      }
      Cholesky cholesky = new Cholesky(kept.length);
      cholesky.factor(V);
      for (int j = first; j < first + BLOCK; j++) {
        int predicted = j;
        assertThat(Arrays.stream(kept)).allMatch(other -> Math.abs(other - predicted) >= depth);
        double[] g = kernelVector(windows, kept, j);
        cholesky.solve(g);
        for (double[] y : windows.Y()) {
          double prediction =
              IntStream.range(0, g.length).mapToDouble(i -> y[kept[i]] * g[i]).sum();
          squares += Math.pow((y[j] - prediction) / Windows.deviation(y), 2);
        }
      }
    }
    return Math.sqrt(squares / WINDOWS / windows.Y().length);
  }

  private static double[] kernelVector(DataMatrices windows, int[] centres, int column) {
    return Arrays.stream(centres)
        .mapToDouble(
            j -> Arrays.stream(windows.X()).mapToDouble(x -> Math.pow(x[j] - x[column], 2)).sum())
        .map(squaredDistance -> Math.exp(-squaredDistance / (2 * SIGMA2)))
        .toArray();
  }

  private static Experiment noisyPlant(int samples) {
    Random random = new Random(1);
    double[][] u = new double[samples][];
    double[][] y = new double[samples][];
    double state = 0;
    for (int t = 0; t < samples; t++) {
      u[t] = new double[] {0.1 * random.nextGaussian()};
      state = 0.6 * state + u[t][0];
      y[t] = new double[] {state + 0.01 * random.nextGaussian(), state * state};
    }
    return Experiment.of(u, y);
  }
}
