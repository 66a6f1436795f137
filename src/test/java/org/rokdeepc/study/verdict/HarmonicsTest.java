package org.rokdeepc.study.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.support.DoubleArrays;

class HarmonicsTest {
  @ParameterizedTest
  @ValueSource(doubles = {200, 166.67, 23.4})
  void findsTheHarmonicsThatASignalWasMadeOf(double period) {
    double turn = 2 * Math.PI / period;
    double[] reference = DoubleArrays.of(1500, k -> 3 + 10 * Math.sin(turn * k + 1));
    double[] y =
        DoubleArrays.of(
            1500,
            k ->
                2
                    + 9.8 * Math.sin(turn * k + 0.9)
                    + 0.3 * Math.cos(5 * turn * k)
                    + 0.4 * Math.sin(7 * turn * k));

    Harmonics found = Harmonics.of(new Series("y", "", y), reference, period, 1e-4).orElseThrow();

    assertThat(found.frequencyHertz()).isCloseTo(1e4 / period, within(1e-9));
    assertThat(found.amplitudeErrorPercent()).isCloseTo(-2, within(1e-8));
    assertThat(found.phaseErrorDegrees()).isCloseTo(-Math.toDegrees(0.1), within(1e-8));
    assertThat(found.thdPercent()).isCloseTo(100 * 0.5 / 9.8, within(1e-8));
    assertThat(found.amplitudes().get(4)).isCloseTo(0.3, within(1e-9));
  }

  @Test
  void hasNoneForAConstantReferenceOrLessThanAPeriod() {
    Series y = new Series("y", "", DoubleArrays.of(100, Math::sin));

    assertThat(Harmonics.of(y, DoubleArrays.of(100, k -> 1), 10, 1)).isEmpty();
    assertThat(Harmonics.of(y, y.values(), 60, 1)).isEmpty();
  }
}
