package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.support.InvalidInputException;

class NarxMpcTest {
  private static final Channel U = Channel.named("u").withBounds(-1, 1);
  private static final Channel Y = Channel.named("y");

  /** Unstable at the origin, with a gain that depends on the output. */
  private static double unstable(double y, double u) {
    return 1.1 * y - 0.05 * y * y * y + (0.3 + 0.1 * y) * u;
  }

  private static final Trainer UNSTABLE = new Trainer(underFeedback(0.005), Duration.ZERO);

  @Test
  void aPlanIsAMinimumOfTheCostOnItsModelUnderEveryKindOfLimit() {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      Channel input = U.withBounds(-0.6, 0.5).withMaxRate(seed % 2 == 0 ? 0.15 : 9);
      ControllerSettings settings =
          base(input, Y)
              .method(new Method.NarxMpc().withCaution(0))
              .horizon(10)
              .weights(
                  new Weights(
                      List.of(1000.0), List.of(seed % 3 * 5.0), List.of(100.0), seed % 4 > 0))
              .inputConstraints(
                  seed < 6
                      ? List.of()
                      : List.of(new LinearConstraint(Collections.nCopies(10, 1.0), 0.2)))
              .solver(SolverSettings.DEFAULT.withTolerance(1e-7))
              .build();
      double[][] pastInputs = {{0.1 * random.nextGaussian()}};
      double[][] pastOutputs = {{0.1 * random.nextGaussian()}};
      double target = random.nextDouble() - 0.5;
      Solution solution =
          UNSTABLE.controller(settings).solve(pastInputs, pastOutputs, new double[][] {{target}});
      Predictor predictor = UNSTABLE.predictor(settings);
      double[] plan = Arrays.stream(solution.inputs()).mapToDouble(row -> row[0]).toArray();
      ToDoubleFunction<double[]> cost =
          u ->
              cost(
                  settings,
                  u,
                  pastInputs[0][0],
                  target,
                  predictor.predict(pastInputs, pastOutputs, column(u)));

      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.cost()).isCloseTo(cost.applyAsDouble(plan), withinPercentage(1e-6));
      int tried = 0;
      for (int k = 0; k < 3000; k++) {
        double[] other = plan.clone();
        int from = random.nextInt(10);
        double change = 1e-3 * random.nextGaussian();
        IntStream.range(from, from + 1 + random.nextInt(10 - from))
            .forEach(i -> other[i] += change);
        other[random.nextInt(10)] -= random.nextBoolean() ? change : 0;
        double allowed = cost.applyAsDouble(other);
        tried += Double.isFinite(allowed) ? 1 : 0;
        assertThat(allowed).as("seed %d", seed).isGreaterThan(solution.cost() * (1 - 1e-6));
      }
      assertThat(tried).isGreaterThan(100);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 40", "0.005, 40", "0.005, 200"})
  void anUnstablePlantSettlesWithoutOffsetUnderALoad(double noise, int horizon) {
    Trainer trainer = noise > 0 ? UNSTABLE : new Trainer(underFeedback(0), Duration.ZERO);
    double[] y = close(trainer.controller(base(U, Y).horizon(horizon).build()), 0.4, noise);

    assertThat(Arrays.stream(y, 40, 60).average().orElseThrow()).isCloseTo(0.4, within(0.005));
    assertThat(Arrays.stream(y, 100, 140).average().orElseThrow()).isCloseTo(0.4, within(0.003));
  }

  @Test
  void anOutputLimitCutsOffAReferenceBeyondIt() {
    PredictiveController controller = UNSTABLE.controller(base(U, Y.withBounds(-1, 0.25)).build());
    double[] y = close(controller, 0.4, 0);

    assertThat(Arrays.stream(y, 0, 60).max().orElseThrow()).isBetween(0.245, 0.26);
    assertThat(controller.lastPlan().orElseThrow().status()).isEqualTo(Status.OPTIMAL);
    Solution outside =
        controller.solve(new double[][] {{0}}, new double[][] {{0.8}}, new double[][] {{0}});
    assertThat(outside.status()).isEqualTo(Status.OUTPUT_LIMITS_VIOLATED);
    assertThat(outside.inputs()[0][0]).isCloseTo(-1, within(1e-9));
  }

  @Test
  void cautionKeepsAPlanNearTheData() {
    double[] distances =
        DoubleStream.of(0, 1000)
            .map(
                caution ->
                    UNSTABLE
                        .controller(
                            base(Channel.named("u"), Y)
                                .method(new Method.NarxMpc().withCaution(caution))
                                .build())
                        .solve(new double[][] {{0}}, new double[][] {{0}}, new double[][] {{3}})
                        .dataDistance())
            .toArray();

    assertThat(distances[0]).isGreaterThan(3);
    assertThat(distances[1]).isLessThan(Solution.FAR_FROM_DATA);
  }

  @Test
  void withPreviewTheOutputMovesBeforeTheStep() {
    double[][] reference = {{0}, {0}, {0}, {0.4}};
    Solution plan =
        UNSTABLE
            .controller(base(U, Y).build())
            .solve(new double[][] {{0}}, new double[][] {{0}}, reference);

    assertThat(plan.outputs()[2][0]).isBetween(0.05, 0.3);
    assertThat(plan.outputs()[20][0]).isCloseTo(0.4, within(1e-3));
  }

  @Test
  void aSpentTimeBudgetAndAMissingMeasurementLeaveAUsableInput() {
    PredictiveController controller =
        UNSTABLE.controller(base(U, Y).solver(SolverSettings.DEFAULT.withTimeBudget(1e-9)).build());
    double[] first = controller.step(new double[] {0}, new double[] {0.4});
    assertThat(controller.lastPlan().orElseThrow().status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(first[0]).isBetween(0.1, 1.0);

    assertThat(controller.step(new double[] {Double.NaN}, new double[] {0.4})).isEqualTo(first);
    assertThat(controller.lastPlan().orElseThrow().status()).isEqualTo(Status.FAILED);
    double y = unstable(unstable(0, first[0]), first[0]);
    assertThat(controller.step(new double[] {y}, new double[] {0.4})[0]).isBetween(-1.0, first[0]);
  }

  @Test
  void aPlanCountsOnAMeasuredDisturbanceAndItsForecast() {
    Random random = new Random(1);
    double[][] causes = new double[300][];
    double[][] outputs = new double[causes.length][1];
    causes[0] = new double[] {0, 20};
    for (int t = 1; t < causes.length; t++) {
      causes[t] = new double[] {random.nextGaussian(), 20 + random.nextGaussian()};
      outputs[t][0] = 0.8 * outputs[t - 1][0] + 0.2 * causes[t][0] + 0.3 * (causes[t][1] - 20);
    }
    ControllerSettings settings =
        base(U, Y).disturbances(List.of(Channel.named("w").withScaling(20, 5))).build();
    Controller controller =
        PredictiveController.train(settings, Dataset.of(Experiment.of(causes, outputs)));

    controller.step(
        new double[] {0, 20}, new double[][] {{0, 20}, {0, 20}, {0, 20.4}}, new double[1]);

    Solution plan = controller.lastPlan().orElseThrow();
    double y = 0;
    for (int t = 0; t < 30; t++) {
      y = 0.8 * y + 0.2 * plan.inputs()[t][0] + (t < 3 ? 0 : 0.3 * 0.4);
      assertThat(plan.outputs()[t][0]).isCloseTo(y, within(1e-3));
    }
    assertThat(plan.inputs()[29][0]).isCloseTo(-0.6, within(1e-3));
  }

  @Test
  void dataThatTeachesNothingIsRefused() {
    double[] ramp = IntStream.range(0, 100).asDoubleStream().toArray();
    ControllerSettings settings = base(U, Y).build();

    assertThatThrownBy(
            () ->
                PredictiveController.train(
                    settings, Dataset.of(Experiment.of(new double[100], ramp))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("the input 'u' is constant");
    assertThatThrownBy(
            () ->
                PredictiveController.train(
                    settings, Dataset.of(Experiment.of(ramp, ramp).slice(0, 9))))
        .hasMessageContaining("Give at least 30");
  }

  private static ControllerSettings.Builder base(Channel input, Channel output) {
    return ControllerSettings.builder(List.of(input), List.of(output))
        .weights(Weights.of(1000, 0, 100))
        .narxMpc();
  }

  /** Infinite for a plan outside the limits. */
  private static double cost(
      ControllerSettings settings, double[] u, double last, double target, double[][] y) {
    Weights weights = settings.weights();
    double cost = 0;
    for (int k = 0; k < u.length; k++) {
      double before = k == 0 ? last : u[k - 1];
      if (Math.abs(settings.inputs().get(0).reachable(u[k], before) - u[k]) > 1e-9) {
        return Double.POSITIVE_INFINITY;
      }
      cost += 1000 * Math.pow(y[k][0] - target, 2) + weights.input(0) * u[k] * u[k];
      cost += k > 0 || weights.firstMove() ? 100 * Math.pow(u[k] - before, 2) : 0;
    }
    boolean over =
        settings.inputConstraints().stream()
            .anyMatch(it -> Arrays.stream(u).sum() > it.max() + 1e-9);
    return over ? Double.POSITIVE_INFINITY : cost;
  }

  private static double[][] column(double[] values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  /** A load joins at sample 60. */
  private static double[] close(Controller controller, double target, double noise) {
    Random random = new Random(5);
    double[] y = new double[140];
    for (int t = 1; t < y.length; t++) {
      double u =
          controller
              .step(new double[] {y[t - 1] + noise * random.nextGaussian()}, new double[] {target})[
              0];
      y[t] = unstable(y[t - 1], u) + (t > 60 ? 0.03 : 0);
    }
    return y;
  }

  private static Dataset underFeedback(double noise) {
    Random random = new Random(1);
    double[] u = new double[800];
    double[] measured = new double[u.length];
    double y = 0;
    double target = 0;
    for (int t = 1; t < u.length; t++) {
      target = t % 15 == 0 ? 2 * random.nextDouble() - 1 : target;
      u[t] = U.bounded(target - 1.5 * measured[t - 1] + 0.2 * random.nextGaussian());
      y = unstable(y, u[t]);
      measured[t] = y + noise * random.nextGaussian();
    }
    return Dataset.of(Experiment.of(u, measured));
  }
}
