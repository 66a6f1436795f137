package org.rokdeepc.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class EvolutionStrategyTest {
  @Test
  void itFollowsRosenbrocksValleyEvenIfWorsePointsAreCutShort() {
    EvolutionStrategy.Objective cutShort =
        (x, bound) -> {
          double value = Math.pow(1 - x[0], 2) + 100 * Math.pow(x[1] - x[0] * x[0], 2);
          return value > bound ? Double.MAX_VALUE : value;
        };
    EvolutionStrategy search = new EvolutionStrategy(cutShort, new double[] {-1.2, 1}, 0.5);

    search.advance(1500);

    assertThat(search.best()).containsExactly(new double[] {1, 1}, within(1e-4));
  }
}
