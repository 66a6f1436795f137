package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.linalg.Vectors;

/** Two separate lags, of which a sensor errs or dies. */
class BadReadingsTest {
  private static final double NOISE = 0.002;
  private static final Trainer TRAINER = new Trainer(recorded(), Duration.ZERO);

  private final Random random = new Random(2);
  private final double[] y = new double[2];
  private final List<Status> statuses = new ArrayList<>();

  static Stream<ControllerSettings> methods() {
    ControllerSettings.Builder both = ControllerSettings.builder(2, 2);
    return Stream.of(
        both.method(new Method.DeePC(1, 1e5)).offsetFree(true).build(),
        ControllerSettings.builder(2, 2)
            .narxMpc()
            .horizon(10)
            .method(new Method.NarxMpc().withStructure(1, 2, 0).withAdapt(true))
            .build());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aWildReadingIsSetAsideAndLeavesNoTrace(ControllerSettings settings) {
    Controller controller = TRAINER.controller(settings);
    run(controller, 0.2, 150, 0, 0);
    statuses.clear();

    double during = run(controller, 0.2, 2, 2, 0);
    double after = run(controller, 0.2, 30, 0, 0);

    assertThat(Math.max(during, after)).isLessThan(5 * NOISE);
    assertThat(statuses.subList(0, 3))
        .containsExactly(Status.READING_SET_ASIDE, Status.READING_SET_ASIDE, Status.OPTIMAL);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aJumpThatLastsIsTakenAtItsThirdSample(ControllerSettings settings) {
    Controller controller = TRAINER.controller(settings);
    run(controller, 0.2, 150, 0, 0);
    statuses.clear();

    y[0] += 2;
    run(controller, 0.2, 300, 0, 0);

    assertThat(statuses).filteredOn(Status.READING_SET_ASIDE::equals).hasSize(2);
    assertThat(run(controller, 0.2, 20, 0, 0)).isLessThan(0.02);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aDeadSensorLeavesTheOtherInControlUntilThatDiesToo(ControllerSettings settings) {
    Controller controller = TRAINER.controller(settings);

    run(controller, 0.2, 150, 0, Double.NaN);
    double error = run(controller, 0.2, 20, 0, Double.NaN);
    run(controller, 0.2, 1, Double.NaN, Double.NaN);

    assertThat(error).isLessThan(5 * NOISE);
    assertThat(statuses.subList(0, 170)).containsOnly(Status.READING_SET_ASIDE);
    assertThat(statuses.get(170)).isEqualTo(Status.FAILED);
  }

  @Test
  void aPidHoldsOneLoopThroughAWildReadingAndTakesAJumpAtItsThirdSample() {
    ControllerSettings settings = ControllerSettings.builder(2, 2).build();
    List<Loop> loops =
        List.of(new Loop("y1", "u1", 1, 0.1, 0, 0, 1, 10, 2), Loop.parallel("y2", "u2", 1, 0.1, 0));
    Controller screened = new PidController(settings, 1, loops);
    Controller plain =
        new PidController(settings.toBuilder().screenReadings(false).build(), 1, loops);
    double[] reference = {0.2, 0.1};
    double[] first = {0, 50, 0, 0, 9, 9, 9, 9};
    List<Integer> aside = List.of(1, 4, 5);

    for (int t = 0; t < first.length; t++) {
      double[] withGap = {aside.contains(t) ? Double.NaN : first[t], first[t]};
      assertThat(screened.step(new double[] {first[t], first[t]}, reference))
          .containsExactly(plain.step(withGap, reference));
      assertThat(screened.readingSetAside()).isEqualTo(aside.contains(t));
    }
  }

  /** The first output's largest error, while each sensor has a fault added to it. */
  private double run(Controller controller, double reference, int samples, double... faults) {
    double largest = 0;
    for (int t = 0; t < samples; t++) {
      double[] read = Plants.noisy(y, NOISE, random);
      Vectors.addScaled(1, faults, read);
      step(y, controller.step(read, new double[] {reference, 0}));
      statuses.add(controller.lastSolution().orElseThrow().status());
      largest = Math.max(largest, Math.abs(y[0] - reference));
    }
    return largest;
  }

  private static double[] step(double[] y, double[] u) {
    Arrays.setAll(y, o -> 0.9 * y[o] + 0.3 * u[o]);
    return y.clone();
  }

  private static Dataset recorded() {
    double[] y = new double[2];
    return Dataset.of(Plants.excite(u -> step(y, u), 2, 500, NOISE, 1));
  }
}
