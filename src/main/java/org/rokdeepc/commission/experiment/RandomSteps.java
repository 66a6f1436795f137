package org.rokdeepc.commission.experiment;

import java.util.Random;

/** Levels between −1 and 1, each of which changes at random times. */
final class RandomSteps {
  private final Random random;
  private final double[] levels;

  RandomSteps(int count, Random random) {
    this.random = random;
    levels = new double[count];
  }

  /** The levels for one more sample, where each lasts so many on average. */
  double[] next(double meanHold) {
    for (int c = 0; c < levels.length; c++) {
      if (random.nextDouble() * meanHold < 1) {
        levels[c] = 2 * random.nextDouble() - 1;
      }
    }
    return levels;
  }
}
