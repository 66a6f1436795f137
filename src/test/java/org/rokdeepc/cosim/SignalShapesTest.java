package org.rokdeepc.cosim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.collect.Excitation;
import org.rokdeepc.cosim.collect.Waveform;

class SignalShapesTest {
  private static final Clock CLOCK = new Clock(0, 0.01, 0, 10_000);
  private static final Channel INPUT = Channel.named("u").withScaling(48, 10);

  static List<Waveform> waveforms() {
    return List.of(
        new Waveform.Gaussian(1),
        new Waveform.Uniform(1),
        new Waveform.Prbs(1),
        new Waveform.Multisine(20, 0, 50));
  }

  @ParameterizedTest
  @MethodSource("waveforms")
  void excitationHasItsVarianceOnTheScaledSignal(Waveform waveform) {
    double[] scaled = Arrays.stream(draw(waveform, INPUT, false)).map(INPUT::scaled).toArray();

    assertThat(Arrays.stream(scaled).average().orElseThrow()).isCloseTo(0, within(0.008));
    assertThat(Arrays.stream(scaled).map(u -> u * u).average().orElseThrow())
        .isCloseTo(0.04, within(0.002));
  }

  @ParameterizedTest
  @MethodSource("waveforms")
  void excitationKeepsWithinTheLimits(Waveform waveform) {
    double[] u = draw(waveform, INPUT.withBounds(47, 49.5).withMaxRate(0.5), true);

    assertThat(Arrays.stream(u).min()).hasValue(47);
    assertThat(Arrays.stream(u).max()).hasValue(49.5);
    assertThat(IntStream.range(1, u.length).mapToDouble(k -> Math.abs(u[k] - u[k - 1])).max())
        .hasValueCloseTo(0.5, within(1e-12));
  }

  @Test
  void aBinarySequenceSwitchesOnlyAfterItsHold() {
    double[] u = draw(new Waveform.Prbs(5), INPUT, false);

    assertThat(u).containsOnly(46, 50);
    assertThat(IntStream.range(1, u.length).filter(k -> u[k] != u[k - 1]))
        .allMatch(k -> k % 5 == 0);
  }

  @Test
  void aMultisineHasItsPowerAtItsTones() {
    double[] u = new Waveform.Multisine(2, 10, 14).draw(100, 0.01, new Random(1));

    for (int hertz = 0; hertz < 50; hertz++) {
      double step = 2 * Math.PI * hertz / 100;
      double re = IntStream.range(0, 100).mapToDouble(k -> u[k] * Math.cos(step * k)).sum();
      double im = IntStream.range(0, 100).mapToDouble(k -> u[k] * Math.sin(step * k)).sum();
      assertThat(Math.hypot(re, im) / 50)
          .isCloseTo(hertz == 11 || hertz == 13 ? 1 : 0, within(1e-9));
    }
  }

  @Test
  void aStepFallsOnItsSampleDespiteRounding() {
    Clock clock = new Clock(0, 0.3, 0, 5);
    assertThat(clock.time(3)).isLessThan(0.9);

    assertThat(sample(new Reference.Steps(7, new double[] {0.9}, new double[] {1}), clock))
        .containsExactly(7, 7, 7, 1, 1, 1);
  }

  @Test
  void rampsHoldTheirEndsAndJumpAtARepeatedTime() {
    Reference ramps = new Reference.Ramps(new double[] {1, 3, 3}, new double[] {10, 20, -1});

    assertThat(sample(ramps, new Clock(0, 1, 0, 4))).containsExactly(10, 10, 15, -1, -1);
  }

  @Test
  void aSineTakesHertzAndDegrees() {
    assertThat(sample(new Reference.Sine(2, 50, 90, 1), new Clock(0, 0.005, 0, 3)))
        .containsExactly(new double[] {3, 1, -1, 1}, within(1e-12));
  }

  private static double[] sample(Reference reference, Clock clock) {
    return IntStream.rangeClosed(0, clock.samples())
        .mapToDouble(row -> reference.at(clock, row))
        .toArray();
  }

  private static double[] draw(Waveform waveform, Channel input, boolean rateLimited) {
    Wiring wiring = new Wiring(List.of(input), List.of(), List.of(), List.of(), List.of(), 0);
    Driver driver =
        new Excitation(waveform, List.of(0.04), rateLimited)
            .driver(wiring, CLOCK, RandomStream.EXCITATION.generators(1, 1));
    double[] decided = new double[1];
    double[] values = new double[CLOCK.samples()];
    for (int row = 0; row < values.length; row++) {
      driver.decide(row, new double[1], decided);
      values[row] = decided[0];
    }
    return values;
  }
}
