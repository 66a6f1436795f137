package org.rokdeepc.commission.tune;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rokdeepc.support.DoubleArrays;

class ScheduleSpanTest {
  @Test
  void aCycleLastsFromOneTurnToTheNextOfItsKind() {
    double[] tariff =
        DoubleArrays.of(400, k -> k % 96 < 28 ? 1 : k % 96 < 64 ? 2 : k % 96 < 84 ? 4 : 1);

    assertThat(ScheduleSpan.cycle(tariff, 200)).isEqualTo(96);
    assertThat(ScheduleSpan.cycle(DoubleArrays.of(400, k -> Math.sin(2 * Math.PI * k / 60)), 200))
        .isEqualTo(60);
    assertThat(ScheduleSpan.cycle(DoubleArrays.of(400, k -> k < 9 ? Double.NaN : 1), 200))
        .isEqualTo(200);
    assertThat(ScheduleSpan.cycle(DoubleArrays.of(400, k -> 1), 200)).isZero();
  }
}
