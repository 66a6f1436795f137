package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rokdeepc.control.PidController.Loop;

class PidControllerTest {
  private static final Channel U = Channel.named("u");
  private static final Loop PI = Loop.parallel("y", "u", 1, 0.2, 0);

  @Test
  void itsFrequencyResponseIsTheTextbooks() {
    double dt = 1e-4;
    double omega = 3;
    PidController pid = pid(U, dt, new Loop("y", "u", 2, 5, 0.4, 0.1, 0.7, 1));
    double error = 0;
    for (int k = 0; k < 30_000; k++) {
      double t = k * dt;
      double u = step(pid, Math.sin(omega * t), 0);
      // kd·s/(Tf·s + 1) at s = jω, whose transient has died after 2 s
      double lag = 0.1 * omega;
      double derivative =
          omega * (Math.cos(omega * t) + lag * Math.sin(omega * t)) / (1 + lag * lag);
      double expected =
          -2 * Math.sin(omega * t) - 5 * (1 - Math.cos(omega * t)) / omega - 0.4 * derivative;
      error = t > 2 ? Math.max(error, Math.abs(u - expected)) : 0;
    }

    assertThat(error).isLessThan(1e-3);
  }

  @Test
  void itStartsWithoutABumpAndAStepOfTheReferenceSkipsTheDerivative() {
    PidController pid = pid(U.withScaling(40, 7), 0.5, new Loop("y", "u", 2, 0.1, 9, 1, 0.25, 1));

    assertThat(step(pid, 300, 300)).isEqualTo(40);
    assertThat(step(pid, 300, 310)).isCloseTo(40 + 2 * 0.25 * 10 + 0.1 * 0.5 * 10, within(1e-12));
  }

  @Test
  void itKeepsToBoundsAndRateWhateverItIsShown() {
    Random random = new Random(1);
    double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, -Double.MAX_VALUE, 1e300};
    PidController pid =
        pid(U.withBounds(-1, 2).withMaxRate(0.3), 1, Loop.parallel("y", "u", 3, 1, 2));
    double last = 0;
    for (int k = 0; k < 2000; k++) {
      double y = random.nextInt(20) == 0 ? odd[random.nextInt(odd.length)] : random.nextGaussian();
      double u = step(pid, y, random.nextGaussian());

      assertThat(u).isBetween(Math.max(-1, last - 0.3), Math.min(2, last + 0.3));
      last = u;
    }
  }

  @Test
  void aLongSaturationDoesNotWindItUp() {
    PidController pid = pid(U.withBounds(-1, 1), 1, PI);
    for (int k = 0; k < 1000; k++) {
      step(pid, 0, 5);
    }

    assertThat(step(pid, 0, -0.5)).isLessThan(0.5);
  }

  @Test
  void anActuatorsOwnLimitCountsAsABoundOnceItIsTold() {
    PidController bounded = pid(U.withBounds(-1, 1), 1, PI);
    PidController told = pid(U, 1, PI);
    for (int k = 0; k < 60; k++) {
      double reference = k < 40 ? 5 : -0.2;
      double received = Math.min(1, step(told, 0, reference));
      told.applied(new double[] {received});

      assertThat(received).isCloseTo(step(bounded, 0, reference), within(1e-12));
    }
  }

  @Test
  void aProportionalLoopForgetsASaturation() {
    PidController pid = pid(U.withBounds(-1, 1), 1, Loop.parallel("y", "u", 2, 0, 0));
    step(pid, 0, 50);

    assertThat(step(pid, 0, 0.25)).isEqualTo(0.5);
  }

  @Test
  void aBadMeasurementHoldsItsOwnLoopAndLeavesNoKick() {
    ControllerSettings settings =
        ControllerSettings.builder(3, 2).disturbances(List.of(Channel.named("w"))).build();
    PidController pid =
        new PidController(
            settings,
            1,
            List.of(Loop.parallel("y1", "u3", 0, 0, 1), Loop.parallel("y2", "u1", 0, 1, 0)));
    double[] reference = {0, 1};
    pid.step(new double[] {0, 0, 9}, reference);

    assertThat(pid.step(new double[] {1, 0, 9}, reference)).containsExactly(2, 0, -1);
    assertThat(pid.step(new double[] {Double.NaN, 0, 9}, reference)).containsExactly(3, 0, -1);
    assertThat(pid.step(new double[] {3, 0, 9}, reference)).containsExactly(4, 0, -1);
  }

  @Test
  void aStepAllocatesNothing() {
    PidController pid = pid(U, 1, PI);
    double[] measured = {1};
    double[][] reference = {{0}};
    double[] input = new double[1];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    pid.step(measured, reference, input);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int k = 0; k < 1000; k++) {
      pid.step(measured, reference, input);
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1000);
  }

  @Test
  void unknownOrSharedChannelsAreRefused() {
    assertThatThrownBy(() -> pid(U, 1, Loop.parallel("Y", "u", 1, 0, 0)))
        .hasMessageContaining("'Y' is no output");
    assertThatThrownBy(() -> pid(U, 1, PI, PI)).hasMessageContaining("two of them set the input");
  }

  private static PidController pid(Channel input, double sampleTime, Loop... loops) {
    ControllerSettings settings =
        ControllerSettings.builder(List.of(input), List.of(Channel.named("y"))).build();
    return new PidController(settings, sampleTime, List.of(loops));
  }

  private static double step(PidController pid, double measured, double reference) {
    return pid.step(new double[] {measured}, new double[] {reference})[0];
  }
}
