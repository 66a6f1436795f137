package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.control.Schedule.Quantity;
import org.rokdeepc.control.identify.Feedthrough;
import org.rokdeepc.control.problem.InputSet;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;

/** Limits, prices, circles and periodic signals, on linear plants whose answers are known. */
class DutiesTest {
  private static final double POLE = 0.8;
  private static final double GAIN = 0.2;
  private static final double NOISE = 0.01;
  private static final Channel U = Channel.named("u").withBounds(-2, 2);
  private static final Channel Y = Channel.named("y");
  private static final Trainer LAG = new Trainer(lag(), Duration.ZERO);

  private static Dataset lag() {
    Random random = new Random(1);
    double[] u = new double[600];
    double[] y = new double[u.length];
    double state = 0;
    for (int t = 0; t < u.length; t++) {
      u[t] = t % 4 == 0 ? random.nextDouble(-2, 2) : u[t - 1];
      state = POLE * state + GAIN * u[t];
      y[t] = state + NOISE * random.nextGaussian();
    }
    return Dataset.of(Experiment.of(u, y));
  }

  private static ControllerSettings.Builder linear(Channel input, Channel output) {
    return ControllerSettings.builder(List.of(input), List.of(output))
        .narxMpc()
        .method(new Method.NarxMpc().withStructure(1, 2, 0).withCaution(0))
        .weights(Weights.of(1000, 0, 10));
  }

  /** The true output at each sample, under a load on the input. */
  private static double[] close(
      Controller controller,
      int samples,
      double noise,
      IntToDoubleFunction load,
      IntFunction<double[]> row) {
    Random random = new Random(2);
    double[] y = new double[samples + 1];
    double[] u = new double[1];
    for (int t = 0; t < samples; t++) {
      double[][] reference =
          IntStream.rangeClosed(t + 1, t + 40).mapToObj(row).toArray(double[][]::new);
      controller.step(new double[] {y[t] + noise * random.nextGaussian()}, reference, u);
      y[t + 1] = POLE * y[t] + GAIN * (u[0] + load.applyAsDouble(t));
    }
    return y;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.1, 0.01})
  void anOutputPassesItsLimitAboutAsOftenAsTheRiskSays(double risk) {
    Random random = new Random(3);
    double[] load = new double[3000];
    Arrays.setAll(load, t -> t == 0 ? 0 : 0.97 * load[t - 1] + 0.02 * random.nextGaussian());
    Controller controller = LAG.controller(linear(U, Y.withBounds(-9, 0.5)).risk(risk).build());

    double[] y = close(controller, load.length, NOISE, t -> load[t], t -> new double[] {1});

    double chance = 3 * Math.sqrt(risk / load.length);
    assertThat(Arrays.stream(y).filter(it -> it > 0.5).count() / 3000.0)
        .isBetween(risk / 2, risk + chance);
    assertThat(Arrays.stream(y).average().orElseThrow()).isGreaterThan(0.5 - 6 * NOISE);
  }

  @Test
  void aLimitAtATimeBindsTheOutputAtThatTimeAndIsMetForTheLeast() {
    ControllerSettings settings =
        linear(U.withBounds(0, 2), Y)
            .weights(Weights.of(0, 0, 0))
            .schedules(
                List.of(new Schedule("y", Quantity.LOWER_LIMIT), new Schedule("u", Quantity.PRICE)))
            .build();

    double[] y =
        close(LAG.controller(settings), 60, 0, t -> 0, t -> new double[] {0, t >= 30 ? 1 : -9, 1});

    // Full power takes four samples to reach 1, and three leave it at 0.976.
    assertThat(y[26]).isCloseTo(0, within(0.005));
    assertThat(y[27]).isCloseTo(0.024 / Math.pow(POLE, 3), within(0.01));
    assertThat(Arrays.copyOfRange(y, 30, 61))
        .containsExactly(DoubleArrays.of(31, t -> 1), within(0.01));
  }

  @Test
  void aBoundThatMovesIsMetWithinTheRateLimit() {
    Controller controller =
        LAG.controller(
            linear(U.withMaxRate(0.1), Y)
                .schedules(List.of(new Schedule("u", Quantity.UPPER_LIMIT)))
                .build());

    double[] y = close(controller, 50, 0, t -> 0, t -> new double[] {1, t > 40 ? 0.2 : Double.NaN});

    double[] u = DoubleArrays.of(50, t -> (y[t + 1] - POLE * y[t]) / GAIN);
    assertThat(Arrays.copyOfRange(u, 37, 42))
        .containsExactly(new double[] {0.5, 0.4, 0.3, 0.2, 0.2}, within(1e-6));
  }

  @Test
  void aWeightTakesEffectWhenItsTimeComesAndAnInputFollowsItsReference() {
    ControllerSettings settings =
        linear(U, Y)
            .weights(Weights.of(1000, 1, 0))
            .schedules(
                List.of(new Schedule("y", Quantity.WEIGHT), new Schedule("u", Quantity.REFERENCE)))
            .build();

    double[] y =
        close(
            LAG.controller(settings),
            90,
            0,
            t -> 0,
            t -> new double[] {1, t > 40 ? 0 : Double.NaN, -0.5});

    assertThat(y[40]).isCloseTo(1, within(0.005));
    assertThat(y[41]).isCloseTo(POLE - 0.5 * GAIN, within(0.005));
    assertThat(y[90]).isCloseTo(-0.5, within(0.001));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPeriodicReferenceAndLoadLeaveNoError(boolean narx) {
    double turn = 2 * Math.PI / 41.3;
    ControllerSettings.Builder settings = linear(U, Y).weights(Weights.of(1000, 0, 2000));
    if (!narx) {
      settings.method(new Method.RoKDeePC(new Kernel.Linear())).pastWindow(2).horizon(10);
    }
    ToDoubleFunction<ControllerSettings.Builder> error =
        builder -> {
          double[] y =
              close(
                  LAG.controller(builder.build()),
                  900,
                  0,
                  t -> 0.2 * Math.cos(turn * t) + 0.1 * Math.sin(3 * turn * t),
                  t -> new double[] {0.5 * Math.sin(turn * t)});
          double[] late = DoubleArrays.of(83, k -> y[800 + k] - 0.5 * Math.sin(turn * (800 + k)));

          return Spread.of(late).range() / 2;
        };

    assertThat(error.applyAsDouble(settings)).isGreaterThan(0.03);
    assertThat(error.applyAsDouble(settings.periodic(new Periodic(41.3, List.of(1, 3)))))
        .isLessThan(5e-4);
  }

  @Test
  void nothingIsLearnedFromASteadyCycle() {
    Controller controller =
        LAG.controller(
            linear(U, Y)
                .method(new Method.NarxMpc().withStructure(1, 2, 0).withAdapt(true))
                .periodic(new Periodic(40, List.of(1)))
                .build());
    List<Map<String, Double>> estimates = new ArrayList<>();

    close(
        controller,
        1500,
        NOISE,
        t -> {
          estimates.add(controller.estimates());
          return 0;
        },
        t -> new double[] {0.5 * Math.sin(Math.PI * t / 20)});

    assertThat(estimates.get(1499)).isEqualTo(estimates.get(200)).isNotEqualTo(estimates.get(50));
  }

  @Test
  void aDisturbanceThatActsWithinItsSampleIsFoundAndCancelled() {
    Random random = new Random(4);
    double[][] causes = new double[401][];
    Arrays.setAll(
        causes,
        t -> new double[] {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()});
    double[][] y = new double[400][1];
    double x = 0;
    for (int t = 0; t < y.length; t++) {
      x = POLE * x + GAIN * causes[t][0] + 0.1 * causes[t][2];
      y[t][0] = x + 0.3 * causes[t + 1][1] + 1e-3 * random.nextGaussian();
    }
    Dataset data = Dataset.of(Experiment.of(Arrays.copyOf(causes, 400), y));
    assertThat(List.of(Feedthrough.isIn(data, 1), Feedthrough.isIn(data, 2)))
        .containsExactly(true, false);

    Controller controller =
        new Trainer(data, Duration.ZERO)
            .controller(
                linear(Channel.named("u"), Y)
                    .weights(Weights.of(1000, 0, 0))
                    .disturbances(List.of(Channel.named("w"), Channel.named("v")))
                    .feedthrough(List.of("w"))
                    .build());
    IntToDoubleFunction w = t -> t >= 20 ? 1 : 0;
    double[] u = new double[1];
    x = 0;
    for (int t = 0; t < 30; t++) {
      double[] measured = {x + 0.3 * w.applyAsDouble(t), w.applyAsDouble(t), 0};
      assertThat(measured[0]).as("sample %d", t).isCloseTo(0, within(0.01));
      controller.step(
          measured,
          IntStream.rangeClosed(t + 1, t + 40)
              .mapToObj(k -> new double[] {0, w.applyAsDouble(k), 0})
              .toArray(double[][]::new),
          u);
      x = POLE * x + GAIN * u[0];
    }
  }

  @Test
  void anInputIsMovedIntoItsCircleAndNoFurther() {
    Random random = new Random(5);
    List<Channel> inputs =
        List.of(
            Channel.named("a").withScaling(1, 3).withBounds(-1.5, 9),
            Channel.named("b").withScaling(-0.5, 3));
    Consumer<double[]> allowed =
        InputSet.inPlantUnits(
            ControllerSettings.builder(inputs, List.of(Y))
                .narxMpc()
                .circles(List.of(new NormConstraint(List.of("a", "b"), 2)))
                .build()
                .task());
    for (int trial = 0; trial < 200; trial++) {
      double[] wanted = {random.nextDouble(-1.5, 9), 30 * random.nextGaussian()};
      double[] u = wanted.clone();
      allowed.accept(u);
      double shrunk = Math.min(1, 2 / Vectors.norm(wanted));
      assertThat(u)
          .containsExactly(new double[] {shrunk * wanted[0], shrunk * wanted[1]}, within(1e-8));
    }
  }

  @Test
  void otherMethodsRefuseByName() {
    Map<String, UnaryOperator<ControllerSettings.Builder>> keys =
        Map.of(
            "run.prices", it -> it.schedules(List.of(new Schedule("u", Quantity.PRICE))),
            "a norm in controller.constraints",
                it -> it.circles(List.of(new NormConstraint(List.of("u"), 1))),
            "controller.risk", it -> it.risk(0.1));
    keys.forEach(
        (key, change) ->
            assertThatThrownBy(
                    change.apply(linear(U, Y.withBounds(0, 1)).method(Method.RoKDeePC.PAPER))
                        ::build)
                .hasMessage("RoKDeePC, Gaussian kernel cannot honour " + key + ". Use narx-mpc."));
    ControllerSettings periodic = linear(U, Y).periodic(new Periodic(20, List.of(1))).build();
    assertThatThrownBy(
            () ->
                new PidController(
                    periodic, 1, List.of(PidController.Loop.parallel("y", "u", 1, 1, 0))))
        .hasMessage("a PID cannot honour controller.periodic. Use narx-mpc.");
  }
}
