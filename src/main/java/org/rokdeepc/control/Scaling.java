package org.rokdeepc.control;

import java.util.List;
import org.rokdeepc.support.InvalidInputException;

/** Between a user's samples in the plant's units and the solver's stacked, scaled vectors. */
final class Scaling {
  private Scaling() {}

  /** Scales all samples into {@code stacked}, from its entry {@code first} on. */
  static void stack(List<Channel> channels, double[][] samples, double[] stacked, int first) {
    for (int t = 0; t < samples.length; t++) {
      scale(channels, samples[t], stacked, first + t * channels.size());
    }
  }

  static void scale(List<Channel> channels, double[] sample, double[] stacked, int first) {
    if (sample.length != channels.size()) {
      throw new InvalidInputException(
          "a sample has %d values. Give one for each of %s."
              .formatted(sample.length, channels.stream().map(Channel::name).toList()));
    }
    for (int c = 0; c < sample.length; c++) {
      stacked[first + c] = channels.get(c).scaled(sample[c]);
    }
  }

  /** Fills col(u_ini, y_ini) from {@code pastWindow} samples of each. */
  static void past(
      ControllerSettings settings, double[][] inputs, double[][] outputs, double[] past) {
    if (inputs.length != settings.pastWindow() || outputs.length != settings.pastWindow()) {
      throw new InvalidInputException(
          "the past has %d input and %d output samples. Give pastWindow = %d of each."
              .formatted(inputs.length, outputs.length, settings.pastWindow()));
    }
    stack(settings.inputs(), inputs, past, 0);
    stack(settings.outputs(), outputs, past, settings.inputs().size() * settings.pastWindow());
  }

  /** Moves the past window on by one sample, which is read at the given sample of each vector. */
  static void advance(
      ControllerSettings settings, double[] past, double[] inputs, double[] outputs, int sample) {
    int m = settings.inputs().size();
    int p = settings.outputs().size();
    int split = m * settings.pastWindow();
    System.arraycopy(past, m, past, 0, split - m);
    System.arraycopy(inputs, sample * m, past, split - m, m);
    System.arraycopy(past, split + p, past, split, past.length - split - p);
    System.arraycopy(outputs, sample * p, past, past.length - p, p);
  }

  static double[][] unstack(List<Channel> channels, double[] stacked) {
    int count = channels.size();
    double[][] samples = new double[stacked.length / count][count];
    for (int i = 0; i < stacked.length; i++) {
      samples[i / count][i % count] = channels.get(i % count).unscaled(stacked[i]);
    }
    return samples;
  }
}
