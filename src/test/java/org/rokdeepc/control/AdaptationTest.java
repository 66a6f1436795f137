package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;

/** Narx-mpc that learns while it runs, on a plant that is not its model. */
class AdaptationTest {
  private static final double NOISE = 0.01;
  private static final Trainer TRAINER = new Trainer(recorded(), Duration.ZERO);

  /** Two lags behind a gain and a delay. */
  private static final class Lags {
    private final Random random = new Random(5);
    private final double[] sent = new double[3];
    private double gain = 1;
    private int delay;
    private double inner;
    private double y;

    double measure() {
      return y + NOISE * random.nextGaussian();
    }

    void step(double u) {
      System.arraycopy(sent, 0, sent, 1, sent.length - 1);
      sent[0] = u;
      y += 0.15 * (inner - y);
      inner += 0.4 * (gain * sent[delay] - inner);
    }
  }

  @ParameterizedTest
  @CsvSource({"1.6, 0", "0.6, 0", "1, 1", "1.4, 1"})
  void itFindsTheGainAndTheLag(double gain, int delay) {
    Controller controller = controller(true);
    Lags plant = new Lags();
    plant.gain = gain;
    plant.delay = delay;

    steps(controller, plant, 6);

    assertThat(controller.estimates().get("u.gainEstimate")).isCloseTo(gain, withinPercentage(15));
    assertThat(controller.estimates().get("u.lagEstimate")).isCloseTo(delay, within(0.3));
  }

  @Test
  void itLearnsAgainWhenThePlantChangesUnderWay() {
    Controller controller = controller(true);
    Lags plant = new Lags();
    double before = steps(controller, plant, 20) / 20;
    plant.gain = 1.6;
    plant.delay = 1;

    steps(controller, plant, 4);

    assertThat(steps(controller, plant, 4) / 4).isLessThan(1.4 * before);
  }

  @Test
  void frozenFromTheStartItIsTheControllerThatDoesNotLearn() {
    Controller frozen = controller(true);
    frozen.adapt(false);
    Lags[] plants = {new Lags(), new Lags()};
    plants[0].gain = 1.3;
    plants[1].gain = 1.3;

    assertThat(steps(frozen, plants[0], 3))
        .isCloseTo(steps(controller(false), plants[1], 3), within(1e-6));
  }

  @Test
  void nothingIsLearnedInManualModeOrWithoutAReading() {
    Controller controller = controller(true);
    Lags plant = new Lags();
    plant.gain = 1.5;
    hold(controller, plant, 0.5, 6);
    controller.manual(true);
    controller.step(new double[] {plant.measure()}, new double[1]);
    Map<String, Double> learned = controller.estimates();

    for (int t = 0; t < 30; t++) {
      controller.applied(new double[] {-0.5});
      plant.step(-0.5);
      controller.step(new double[] {plant.measure()}, new double[1]);
    }
    controller.manual(false);
    controller.step(new double[] {plant.measure()}, new double[1]);
    controller.step(new double[] {Double.NaN}, new double[1]);

    assertThat(controller.estimates()).isEqualTo(learned);
    assertThat(learned.get("u.gainEstimate")).isNotEqualTo(1);
  }

  @Test
  @Tag("slow")
  void aStepAfterALongRestIsFollowedAsWellAsTheFirst() {
    Controller controller = controller(true);
    Lags plant = new Lags();
    double first = hold(controller, plant, 0.5, 200);
    Map<String, Double> learned = controller.estimates();

    double resting = hold(controller, plant, 0.5, 200_000) / 200_000;

    assertThat(resting).isLessThan(0.3 * NOISE);
    assertThat(controller.estimates()).isEqualTo(learned);
    assertThat(hold(controller, plant, 0, 200)).isLessThan(1.1 * first);
  }

  private static double steps(Controller controller, Lags plant, int count) {
    return IntStream.range(0, count)
        .mapToDouble(step -> hold(controller, plant, step % 2 == 0 ? 0.4 : -0.3, 50))
        .sum();
  }

  /** The integral of the error. */
  private static double hold(Controller controller, Lags plant, double reference, int samples) {
    double error = 0;
    for (int t = 0; t < samples; t++) {
      plant.step(controller.step(new double[] {plant.measure()}, new double[] {reference})[0]);
      error += Math.abs(plant.y - reference);
    }
    return error;
  }

  private static Controller controller(boolean adapt) {
    return TRAINER.controller(
        ControllerSettings.builder(List.of(Channel.named("u")), List.of(Channel.named("y")))
            .narxMpc()
            .method(new Method.NarxMpc().withStructure(2, 2, 0).withAdapt(adapt))
            .horizon(15)
            .build());
  }

  private static Dataset recorded() {
    Random random = new Random(1);
    Lags plant = new Lags();
    double[] u = new double[1000];
    double[] y = new double[u.length];
    for (int t = 1; t < u.length; t++) {
      u[t] = random.nextInt(6) == 0 ? random.nextDouble(-1.5, 1.5) : u[t - 1];
      plant.step(u[t]);
      y[t] = plant.measure();
    }
    return Dataset.of(Experiment.of(u, y));
  }
}
