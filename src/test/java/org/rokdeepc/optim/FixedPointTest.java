package org.rokdeepc.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FixedPointTest {
  @Test
  void solvesWhatThePlainIterationWouldNeedThousandsOfStepsFor() {
    double[] x = {0, 0};
    FixedPoint.Mapping crawling =
        (at, image) -> {
          image[0] = at[0] - 0.002 * Math.tanh(at[0] + 12);
          image[1] = Math.cos(at[1]);
          return true;
        };

    assertThat(new FixedPoint(2).solve(crawling, x, 1e-10)).isTrue();
    assertThat(x).containsExactly(new double[] {-12, 0.7390851332}, within(1e-6));
  }

  @Test
  void reportsAMappingThatDoesNotExist() {
    assertThat(new FixedPoint(1).solve((at, image) -> false, new double[1], 1e-6)).isFalse();
  }
}
