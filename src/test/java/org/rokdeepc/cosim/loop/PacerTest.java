package org.rokdeepc.cosim.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PacerTest {
  private long nanos = 500;

  @Test
  void lateSamplesAreCountedAndDoNotShiftTheSchedule() {
    Pacer pacer = new Pacer(1e-6, () -> nanos, deadline -> nanos = Math.max(nanos, deadline));
    long[] work = {100, 2500, 600, 100, 100};
    List<Long> starts = new ArrayList<>();

    for (int row = 0; row < work.length; row++) {
      pacer.await(row);
      starts.add(nanos);
      nanos += work[row];
      pacer.decided(row);
    }

    assertThat(starts).containsExactly(500L, 1500L, 4000L, 4600L, 4700L);
    assertThat(pacer.result().samples()).isEqualTo(5);
    assertThat(pacer.result().missed()).isEqualTo(3);
    assertThat(pacer.result().longestLatencySeconds()).isCloseTo(2.5e-6, within(1e-15));
  }
}
