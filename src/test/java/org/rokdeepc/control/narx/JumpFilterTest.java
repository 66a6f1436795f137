package org.rokdeepc.control.narx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.estimate.Estimator.Sample;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.problem.Task;

/** On y⁺ = a·y + b·u + d, against Kalman's equations and Bayes' rule written out for (y, d). */
class JumpFilterTest {
  private static final double A = 0.8;
  private static final double B = 0.5;

  /** Variances: of the measurement, and of what each sample adds to y and to d. */
  private static final double R = 0.01;

  private static final double QY = 1e-3;
  private static final double QD = 1e-4;

  private static final Lags LAGS = new Lags(1, 1, 0, 1, 2);
  private static final Task TASK = ControllerSettings.builder(1, 1).build().task();

  private final Sample sample = new Sample(new double[1], 1, 0);

  @Test
  void withoutJumpsItIsTheKalmanFilter() {
    JumpFilter filter = atRest(0, 0, 0);
    Random random = new Random(1);
    double truth = 0;
    double[] x = {0, 0};
    double yy = R;
    double yd = 0;
    double dd = 0;
    for (int t = 0; t < 50; t++) {
      double u = random.nextGaussian();
      truth = A * truth + B * u + 0.02;
      double measured = t % 10 == 7 ? Double.NaN : truth + Math.sqrt(R) * random.nextGaussian();
      x[0] = A * x[0] + B * u + x[1];
      yy = A * A * yy + 2 * A * yd + dd + QY;
      yd = A * yd + dd;
      dd += QD;
      if (!Double.isNaN(measured)) {
        double spread = yy + R;
        double innovation = measured - x[0];
        x[0] += yy / spread * innovation;
        x[1] += yd / spread * innovation;
        dd -= yd * yd / spread;
        yd -= yy * yd / spread;
        yy -= yy * yy / spread;
      }

      assertThat(estimate(filter, u, measured)).containsExactly(x, within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.4, -2})
  void itWeighsRestALoadAndAShiftByBayesRule(double measured) {
    double load = 0.5;
    double shift = 2;
    double rate = 0.2;
    // For each hypothesis: its prior, and what it adds to the variances of y and of d.
    double[][] hypotheses = {{1, 0, 0}, {rate, 0, load}, {rate / 10, shift, 0}};
    double[] mean = new double[2];
    double evidence = 0;
    for (double[] h : hypotheses) {
      double yy = A * A * (R + h[1]) + h[2] + QY;
      double spread = yy + R;
      double posterior = h[0] * Math.exp(-measured * measured / (2 * spread)) / Math.sqrt(spread);
      evidence += posterior;
      mean[0] += posterior * yy / spread * measured;
      mean[1] += posterior * h[2] / spread * measured;
    }

    assertThat(estimate(atRest(load, shift, rate), 0, measured))
        .containsExactly(new double[] {mean[0] / evidence, mean[1] / evidence}, within(1e-12));
  }

  private JumpFilter atRest(double load, double shift, double rate) {
    NarxModel model =
        new NarxModel(LAGS, new double[][] {{A, B, 0, 0}}, new double[0][], new double[1][0]);
    NoiseModel noise =
        new NoiseModel(
            new double[] {R},
            diagonal(QY, QD),
            diagonal(0, 0),
            new double[2],
            new double[][][] {diagonal(0, load)},
            diagonal(shift, 0),
            rate);
    JumpFilter filter = new JumpFilter(TASK, model, Mismatch.NONE, noise, List.of());
    filter.start(sample, new double[0]);
    return filter;
  }

  private double[] estimate(JumpFilter filter, double input, double measured) {
    sample.input[0] = input;
    sample.output[0] = measured;
    filter.update(sample, new double[0]);
    Query query = new Query(TASK, LAGS.size() + 1);
    filter.correct(query);
    return new double[] {query.state[0], query.state[LAGS.size()]};
  }

  private static double[][] diagonal(double y, double d) {
    return new double[][] {{y, 0}, {0, d}};
  }
}
