package org.rokdeepc.control.narx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.FreeRun;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.linalg.Vectors;

class AdaptedStepTest {
  private static final Lags OWN = new Lags(2, 2, 1, 2, 3);
  private static final int KERNELS = 3;
  private static final double STEP = 1e-6;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void itsDerivativesAreThoseOfItsPredictions(int seed) {
    Random random = new Random(seed);
    NarxModel model =
        new NarxModel(
            OWN,
            matrix(2, OWN.size(), random),
            matrix(KERNELS, OWN.size(), random),
            matrix(2, KERNELS, random));
    double[][][] paces = {matrix(2, OWN.size() + KERNELS, random)};
    Mismatch mismatch =
        new Mismatch(
            matrix(2, 3, random),
            new double[] {0.3, -0.2},
            new Mismatch.Paces(1.2, paces),
            new double[2]);
    AdaptedStep step = new AdaptedStep(model, mismatch);
    double[] v = matrix(1, step.lags.size(), random)[0];
    double[] theta = matrix(1, mismatch.size(), random)[0];
    int firstMismatch = OWN.firstInput() + 2;
    double[][] byZ = new double[2][step.lags.firstDisturbance()];
    double[][] byState = new double[2][firstMismatch + theta.length];

    step.adapt(theta, 0);
    step.predict(v);
    step.jacobian(byZ);
    step.linearise(v, byState);

    for (int o = 0; o < 2; o++) {
      for (int i = 0; i < byZ[o].length; i++) {
        assertThat(byZ[o][i]).isCloseTo(slope(step, v, theta, v, i, o), within(1e-7));
      }
      for (int j = 0; j < theta.length; j++) {
        assertThat(byState[o][firstMismatch + j])
            .isCloseTo(slope(step, v, theta, theta, j, o), within(1e-7));
      }
    }
  }

  /** A lag of pole a has the pole aˢ when time runs s times as fast, and keeps its gain. */
  @Test
  void thePaceMovesAPoleAsTimeDoes() {
    NarxModel lag =
        new NarxModel(
            new Lags(1, 1, 0, 1, 2),
            new double[][] {{0.9, 0.1, 0, 0}},
            new double[0][],
            new double[1][0]);
    double[][] levels = matrix(80, 1, new Random(1));
    double[][] u = IntStream.range(0, 400).mapToObj(t -> levels[t / 5]).toArray(double[][]::new);
    Samples data =
        new Samples(
            FreeRun.resting(lag, new double[1], new double[1]).through(u), u, new boolean[400]);

    Mismatch.Paces paces = PaceFit.of(Fit.unfiltered(lag, data), data);

    double[] faster = lag.linear()[0].clone();
    Arrays.stream(paces.changes()).forEach(change -> Vectors.addScaled(1, change[0], faster));
    assertThat(paces.usual()).isGreaterThan(1.1);
    assertThat(faster[0]).isCloseTo(Math.pow(0.9, paces.usual()), within(0.002));
    assertThat((faster[1] + faster[2]) / (1 - faster[0])).isCloseTo(1, within(0.03));
  }

  private static double slope(
      AdaptedStep step, double[] v, double[] theta, double[] moved, int entry, int output) {
    double difference = 0;
    for (int sign : new int[] {1, -1}) {
      moved[entry] += sign * STEP;
      step.adapt(theta, 0);
      difference += sign * step.predict(v)[output];
      moved[entry] -= sign * STEP;
    }
    return difference / (2 * STEP);
  }

  private static double[][] matrix(int rows, int columns, Random random) {
    return Stream.generate(() -> random.doubles(columns, -0.5, 0.5).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }
}
