package org.rokdeepc.cosim.collect;

import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Require;

/** The shape of an excitation, with mean 0 and variance 1. */
public sealed interface Waveform {
  double[] draw(int samples, double sampleTimeSeconds, Random random);

  /** Normal white noise. Each value lasts {@code hold} samples. */
  record Gaussian(int hold) implements Waveform {
    @Override
    public double[] draw(int samples, double sampleTimeSeconds, Random random) {
      return held(samples, hold, random::nextGaussian);
    }
  }

  /** Uniform white noise. Each value lasts {@code hold} samples. */
  record Uniform(int hold) implements Waveform {
    /** The largest value at variance 1. */
    public static final double PEAK = Math.sqrt(3);

    @Override
    public double[] draw(int samples, double sampleTimeSeconds, Random random) {
      return held(samples, hold, () -> PEAK * (2 * random.nextDouble() - 1));
    }
  }

  /** A pseudo-random binary sequence. Each value lasts {@code hold} samples. */
  record Prbs(int hold) implements Waveform {
    @Override
    public double[] draw(int samples, double sampleTimeSeconds, Random random) {
      return held(samples, hold, () -> random.nextBoolean() ? 1 : -1);
    }
  }

  /**
   * Sines of equal amplitude and random phase, one in the middle of each of {@code tones} equal
   * parts of a band. Frequencies are in hertz.
   */
  record Multisine(int tones, double minFrequency, double maxFrequency) implements Waveform {
    public Multisine {
      Require.nonNegative("minFrequency", minFrequency);
      if (maxFrequency <= minFrequency) {
        throw new InvalidInputException("maxFrequency is not above minFrequency. Widen the band.");
      }
    }

    @Override
    public double[] draw(int samples, double sampleTimeSeconds, Random random) {
      double amplitude = Math.sqrt(2.0 / tones);
      double[] values = new double[samples];
      for (int tone = 0; tone < tones; tone++) {
        double frequency = minFrequency + (tone + 0.5) * (maxFrequency - minFrequency) / tones;
        double turnsPerSample = frequency * sampleTimeSeconds;
        double phase = random.nextDouble();
        for (int k = 0; k < samples; k++) {
          values[k] += amplitude * StrictMath.sin(2 * Math.PI * (turnsPerSample * k + phase));
        }
      }
      return values;
    }
  }

  private static double[] held(int samples, int hold, DoubleSupplier source) {
    double[] levels = DoubleStream.generate(source).limit(samples / hold + 1).toArray();
    return DoubleArrays.of(samples, k -> levels[k / hold]);
  }
}
