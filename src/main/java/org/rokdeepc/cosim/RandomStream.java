package org.rokdeepc.cosim;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The independent sources of chance within one seed. Each channel of each has a generator of its
 * own, so that more samples, more noise or another channel leave all other draws as they were.
 */
public enum RandomStream {
  EXCITATION(1),
  DATA_NOISE(2),
  RUN_NOISE(3),
  DISTURBANCE(4),
  EXPERIMENT_DESIGN(5),
  TRIALS(6),
  FAMILY(7);

  private final long id;

  RandomStream(long id) {
    this.id = id;
  }

  /** {@link Random} is the generator whose normal draws are specified, and alike in every JDK. */
  public Random[] generators(long seed, int channels) {
    long stream = scrambled(scrambled(seed) + id);
    return IntStream.range(0, channels)
        .mapToObj(channel -> new Random(scrambled(stream + channel)))
        .toArray(Random[]::new);
  }

  private static long scrambled(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
