package org.rokdeepc.control.fromlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rokdeepc.control.identify.FreeRun;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.identify.Structure;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.survey.FeedbackDetector;
import org.rokdeepc.data.survey.FeedbackDetector.Drive;
import org.rokdeepc.data.survey.LogCheck;

class LoopLogTest {

  static List<LoggedPlant> plants() {
    return LoggedPlant.ALL;
  }

  @ParameterizedTest
  @MethodSource("plants")
  void feedbackIsToldFromOpenLoopAndSetPointStepsFromNone(LoggedPlant plant) {
    assertThat(FeedbackDetector.of(plant.inOpenLoop(4, 1), plant.size()))
        .containsOnly(Drive.OPEN_LOOP);
    assertThat(FeedbackDetector.of(plant.underControl(0, 4, 1), plant.size()))
        .containsOnly(Drive.LOOP_ALONE);
    assertThat(FeedbackDetector.of(plant.underControl(10, 2, 1), plant.size()))
        .containsOnly(Drive.EXCITED_LOOP);
  }

  /** Both have a gain of 0.5 behind their dead time, and least squares finds neither. */
  @ParameterizedTest
  @CsvSource({"0, 0.9", "2, 0.85"})
  void setPointStepsGiveThePlantAndItsDeadTime(int index, double pole) {
    LoggedPlant plant = LoggedPlant.ALL.get(index);
    NarxModel model =
        new ModelOfLog(Structure.FREE).fit(Samples.of(plant.underControl(10, 2, 1)), 1).model();

    double[] response = stepResponse(model, 40);
    for (int t = 0; t < response.length; t++) {
      assertThat(response[t])
          .isCloseTo(0.5 * (1 - Math.pow(pole, Math.max(0, t + 1 - plant.delay()))), within(0.07));
    }
  }

  @Test
  void aLoadInOpenLoopIsNotLearnedAsPartOfThePlant() {
    LoggedPlant cooler = LoggedPlant.ALL.get(5);
    NarxModel model =
        new ModelOfLog(Structure.FREE).fit(Samples.of(cooler.inOpenLoop(4, 11)), 1).model();
    assertThat(model.kernels()).isZero();
    // The load's pole is too near the plant's for this log to fix the final gain as well.
    assertThat(stepResponse(model, 30)[29])
        .isCloseTo(-0.6 * (1 - Math.pow(0.97, 24.5)), within(0.02));
  }

  @Test
  void anOutputThatNoInputDrivesIsAFlawAndOneBehindADeadTimeIsNot() {
    for (double gain : new double[] {0, 0.2}) {
      Random random = new Random(1);
      Dataset log =
          new LoggedPlant(
                  "",
                  1,
                  30,
                  0,
                  0,
                  (x, u, load) -> new double[] {0.9 * x[0] + gain * u[0] + load[0]})
              .log((t, y) -> new double[] {random.nextGaussian()}, 1, random);
      assertThat(new LogCheck(log, List.of("u"), List.of("y")).flaw().isPresent())
          .isEqualTo(gain == 0);
    }
  }

  private static double[] stepResponse(NarxModel model, int samples) {
    FreeRun held = FreeRun.resting(model, new double[1], new double[1]);
    FreeRun stepped = FreeRun.resting(model, new double[1], new double[1]);
    return DoubleStream.generate(
            () -> stepped.step(new double[] {1})[0] - held.step(new double[1])[0])
        .limit(samples)
        .toArray();
  }
}
