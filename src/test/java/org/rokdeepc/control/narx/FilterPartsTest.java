package org.rokdeepc.control.narx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

class FilterPartsTest {
  /** Joseph's form gives the covariance after an update with any gain. */
  @Test
  void aShareOfTheGainLeavesTheCovarianceOfThatGain() {
    Random random = new Random(2);
    FilterState estimate = new FilterState(1, 1, 0, 2);
    for (int k = 0; k < 6; k++) {
      Matrices.addOuter(1, normal(4, random), estimate.P);
    }
    double spread = estimate.spread(0, 0.2);
    double[] gain = new double[4];
    Arrays.setAll(gain, i -> (i < 2 ? 1 : 0.3) * estimate.P[0][i] / spread);
    double[][] keep = new double[4][4];
    for (int i = 0; i < 4; i++) {
      keep[i][i] = 1;
      keep[i][0] -= gain[i];
    }
    double[][] P = new double[4][4];
    Matrices.timesTransposed(Factorizations.product(keep, estimate.P), keep, P);
    Matrices.addOuter(0.2, gain, P);

    estimate.measure(0, 1, spread, 0.3);

    assertThat(estimate.x).containsExactly(gain, within(1e-12));
    for (int i = 0; i < 4; i++) {
      assertThat(estimate.P[i]).containsExactly(P[i], within(1e-10));
    }
  }

  @Test
  void aFilterStateFollowsTheKalmanEquations() {
    Random random = new Random(1);
    FilterState estimate = new FilterState(2, 2, 0, 0);
    Arrays.setAll(estimate.x, i -> random.nextGaussian());
    for (int k = 0; k < 8; k++) {
      Matrices.addOuter(1, normal(6, random), estimate.P);
    }
    double[][] A = {normal(6, random), normal(6, random)};
    double[][] F = {
      A[0], A[1], {1, 0, 0, 0, 0, 0}, {0, 1, 0, 0, 0, 0}, {0, 0, 0, 0, 1, 0}, {0, 0, 0, 0, 0, 1}
    };
    double[] x = new double[6];
    double[][] P = new double[6][6];
    Matrices.apply(F, estimate.x, x);
    x[0] += 0.5;
    Matrices.timesTransposed(Factorizations.product(F, estimate.P), F, P);
    double[] row = P[1].clone();
    Vectors.addScaled(0.7 / (row[1] + 0.2), row, x);
    Matrices.addOuter(-1 / (row[1] + 0.2), row, P);

    estimate.predict(new double[] {0.5, 0}, A);
    estimate.measure(1, 0.7, estimate.spread(1, 0.2), 1);

    assertThat(estimate.x).containsExactly(x, within(1e-12));
    for (int i = 0; i < 6; i++) {
      assertThat(estimate.P[i]).containsExactly(P[i], within(1e-10));
    }
  }

  @Test
  void aMergedStateHasTheMomentsOfTheMixture() {
    FilterState one = new FilterState(1, 1, 0, 0);
    FilterState other = new FilterState(1, 1, 0, 0);
    one.rest(new double[] {0}, new double[] {1});
    other.rest(new double[] {4}, new double[] {3});
    one.weight = 0.3;
    other.weight = 0.1;

    one.absorb(other);

    assertThat(one.x[0]).isCloseTo(1, within(1e-12));
    assertThat(one.P[0][0]).isCloseTo(0.75 * 1 + 0.25 * (3 + 16) - 1, within(1e-12));
  }

  @Test
  void weatherIsExtrapolatedButNotPastAStepOrOverAForecast() {
    IntToDoubleFunction weather = t -> 5 * Math.sin(0.065 * t) + 1.5 * Math.sin(0.23 * t);
    Extrapolation extrapolation = new Extrapolation(List.of(trendOf(weather)));
    IntStream.range(2000, 2030)
        .forEach(t -> extrapolation.record(new double[] {weather.applyAsDouble(t)}));
    double now = weather.applyAsDouble(2030);

    assertThat(forecast(extrapolation, now, false)[10])
        .isCloseTo(weather.applyAsDouble(2040), within(0.01));
    assertThat(forecast(extrapolation, now + 1, false)).containsOnly(now + 1);
    assertThat(forecast(extrapolation, now, true)).containsOnly(now);
  }

  @Test
  void randomStepsHaveNoTrend() {
    double[] levels = normal(200, new Random(1));

    assertThat(trendOf(t -> levels[t / 7 + t / 31]).weights()).isEmpty();
  }

  private static double[] forecast(Extrapolation extrapolation, double now, boolean foreseen) {
    double[] forecast = new double[11];
    Arrays.fill(forecast, now);
    extrapolation.fill(forecast, new boolean[] {foreseen});
    return forecast;
  }

  private static Trend trendOf(IntToDoubleFunction signal) {
    double[] values = IntStream.range(0, 1000).mapToDouble(signal).toArray();
    return Trend.of(Samples.of(Dataset.of(Experiment.of(values, values))), 0);
  }

  private static double[] normal(int size, Random random) {
    return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
  }
}
