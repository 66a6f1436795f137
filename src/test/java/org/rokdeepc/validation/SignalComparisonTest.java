package org.rokdeepc.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SignalComparisonTest {
  private static final double[] TIMES = IntStream.rangeClosed(0, 1000).asDoubleStream().toArray();

  @Test
  void errorsFollowTheirDefinitions() {
    SignalComparison offset = compare(t -> t == 7 ? 1 : t == 9 ? 8 : 4, t -> 4);
    assertThat(offset.largestError()).isEqualTo(4);
    assertThat(offset.errorNorm()).isEqualTo(5);
    assertThat(offset.rmsError()).isCloseTo(5 / Math.sqrt(1001), within(1e-15));
    assertThat(offset.errorOfPeak()).isEqualTo(1);
    assertThat(offset.outside()).containsExactly(7, 9);
  }

  @Test
  void theTubeIsAShareOfTheRangeAndOfTheDuration() {
    assertThat(compare(t -> step(t - 500) + 0.019, t -> step(t - 500)).passed()).isTrue();
    assertThat(compare(t -> step(t - 500) + 0.021, t -> step(t - 500)).passed()).isFalse();
    assertThat(compare(t -> step(t - 502), t -> step(t - 500)).passed()).isTrue();
    assertThat(compare(t -> step(t - 503), t -> step(t - 500)).passed()).isFalse();
  }

  @Test
  void aNarrowPulseCountsInEitherCurve() {
    assertThat(compare(t -> t == 300 ? 1 : 0, t -> 0).outside()).containsExactly(300);
    assertThat(compare(t -> 0, t -> t == 300 ? 1 : 0).outside()).containsExactly(300);
  }

  @Test
  void noiseOnAFlatSignalPasses() {
    assertThat(compare(t -> 230 + 1e-5 * Math.sin(t), t -> 230).passed()).isTrue();
    assertThat(compare(t -> 1e-14, t -> 0).passed()).isTrue();
  }

  @Test
  void eitherSideOfAnEventMatches() {
    Curve jump = new Curve(new double[] {0, 1, 1, 2}, new double[] {0, 0, 5, 5}, false, 1e-9);
    assertThat(jump.at(1, 0.1)).isEqualTo(0);
    assertThat(jump.at(1, 4.9)).isEqualTo(5);
  }

  @Property(tries = 100, seed = "1")
  void theEnvelopeIsTheGreatestValueInEachWindow(
      @ForAll long seed, @ForAll @DoubleRange(max = 0.5) double reach) {
    Random random = new Random(seed);
    double[] times = random.doubles(40).sorted().toArray();
    double[] values = random.doubles(40).toArray();
    Curve curve = new Curve(times, values, false, 0);
    double[] highest = curve.highest(times, reach);
    for (int i = 0; i < times.length; i++) {
      double expected = Math.max(curve.at(times[i] - reach, 0), curve.at(times[i] + reach, 0));
      for (int j = 0; j < times.length; j++) {
        expected = Math.max(expected, Math.abs(times[j] - times[i]) <= reach ? values[j] : 0);
      }
      assertThat(highest[i]).isEqualTo(expected);
    }
  }

  private static double step(double time) {
    return time < 0 ? 0 : 10;
  }

  private static SignalComparison compare(
      DoubleUnaryOperator result, DoubleUnaryOperator reference) {
    return SignalComparison.of("y", "", curve(result), curve(reference), TIMES, Tube.DEFAULT);
  }

  private static Curve curve(DoubleUnaryOperator signal) {
    return new Curve(TIMES, Arrays.stream(TIMES).map(signal).toArray(), false, 1e-9);
  }
}
