package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;

/** One step a sample against the solver that iterates, on seeded plants of second order. */
class RealTimeTest {
  private static final double INPUT_LIMIT = 0.8;
  private static final double RATE_LIMIT = 0.15;
  private static final double OUTPUT_LIMIT = 0.3;
  private static final double NOISE = 0.01;
  private static final int SAMPLES = 320;

  private record Result(double squaredError, double rmsExcess) {}

  /** Of gain 1, with a resonance or an inverse response for some seeds. */
  private static DoubleUnaryOperator plant(int seed) {
    Random random = new Random(new Random(seed).nextLong());
    double radius = random.nextDouble(0.3, 0.9);
    double a1 = 2 * radius * Math.cos(random.nextDouble(0.6));
    double a2 = -radius * radius;
    double direct = random.nextDouble(-0.4, 1);
    double[] past = new double[3];
    return u -> {
      double y =
          a1 * past[0] + a2 * past[1] + (1 - a1 - a2) * (direct * u + (1 - direct) * past[2]);
      past[1] = past[0];
      past[0] = y;
      past[2] = u;
      return y;
    };
  }

  private static Trainer trainer(int seed) {
    Random random = new Random(seed);
    DoubleUnaryOperator plant = plant(seed);
    double[][] u = new double[400][1];
    double[][] y = new double[400][1];
    for (int t = 0; t < u.length; t++) {
      u[t][0] = t > 0 && random.nextInt(5) > 0 ? u[t - 1][0] : random.nextDouble(-1, 1);
      y[t][0] = plant.applyAsDouble(u[t][0]) + NOISE * random.nextGaussian();
    }
    return new Trainer(Dataset.of(Experiment.of(u, y))).withWarmUp(Duration.ZERO);
  }

  /** Most references lie beyond the output's limit. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void keepsRateAndOutputLimitsAtNearlyTheSameCost(int seed) {
    Trainer trainer = trainer(seed);

    Result iterated = run(trainer, seed, false);
    Result realTime = run(trainer, seed, true);

    assertThat(realTime.squaredError).isLessThan(1.15 * iterated.squaredError);
    assertThat(realTime.rmsExcess).isLessThan(iterated.rmsExcess + NOISE);
  }

  private static Result run(Trainer trainer, int seed, boolean realTime) {
    Controller controller =
        trainer.controller(
            ControllerSettings.builder(
                    List.of(
                        Channel.named("u")
                            .withBounds(-INPUT_LIMIT, INPUT_LIMIT)
                            .withMaxRate(RATE_LIMIT)),
                    List.of(Channel.named("y").withBounds(-OUTPUT_LIMIT, OUTPUT_LIMIT)))
                .narxMpc()
                .method(new Method.NarxMpc().withStructure(2, 2, 0))
                .solver(SolverSettings.DEFAULT.withRealTime(realTime))
                .build());
    DoubleUnaryOperator plant = plant(seed);
    Random random = new Random(seed);
    double[] reference = {0};
    double y = 0;
    double last = 0;
    double errors = 0;
    double excesses = 0;
    for (int t = 0; t < SAMPLES; t++) {
      reference[0] = t % 40 == 0 ? random.nextDouble(-1, 1) : reference[0];
      double u = controller.step(new double[] {y + NOISE * random.nextGaussian()}, reference)[0];
      assertThat(u)
          .isBetween(-INPUT_LIMIT, INPUT_LIMIT)
          .isCloseTo(last, within(RATE_LIMIT + 1e-12));
      if (realTime) {
        Solution solution = controller.lastSolution().orElseThrow();
        assertThat(solution.iterations()).isOne();
        assertThat(solution.status()).isIn(Status.OPTIMAL, Status.OUTPUT_LIMITS_VIOLATED);
      }
      last = u;
      y = plant.applyAsDouble(u);
      errors += Math.pow(y - reference[0], 2);
      excesses += Math.pow(Math.max(0, Math.abs(y) - OUTPUT_LIMIT), 2);
    }
    return new Result(errors, Math.sqrt(excesses / SAMPLES));
  }
}
