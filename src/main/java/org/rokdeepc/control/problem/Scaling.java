package org.rokdeepc.control.problem;

import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.support.InvalidInputException;

/** Between a user's samples in the plant's units and the solver's stacked, scaled vectors. */
public final class Scaling {
  private Scaling() {}

  /** Scales all samples into {@code stacked}, from its entry {@code first} on. */
  static void stack(List<Channel> channels, double[][] samples, double[] stacked, int first) {
    for (int t = 0; t < samples.length; t++) {
      scale(channels, samples[t], stacked, first + t * channels.size());
    }
  }

  public static void scale(List<Channel> channels, double[] sample, double[] stacked, int first) {
    requireOneEach(channels, sample);
    scaleLeading(channels, sample, stacked, first);
  }

  /** As {@link #scale}, for a sample that may go on with other channels. */
  public static void scaleLeading(
      List<Channel> channels, double[] sample, double[] stacked, int first) {
    for (int c = 0; c < channels.size(); c++) {
      stacked[first + c] = channels.get(c).scaled(sample[c]);
    }
  }

  public static void requireOneEach(List<Channel> channels, double[] sample) {
    if (sample.length != channels.size()) {
      throw new InvalidInputException(
          "a sample has %d values. Give one for each of %s."
              .formatted(sample.length, channels.stream().map(Channel::name).toList()));
    }
  }

  /** A row has the outputs' references, and may go on with the forecasts and then the schedules. */
  public static void requireReference(
      List<Channel> outputs, int disturbances, int schedules, double[][] reference) {
    if (reference.length == 0) {
      throw new InvalidInputException("the reference has no rows. Give at least one.");
    }
    for (double[] row : reference) {
      int beyond = row.length - outputs.size() - disturbances;
      if (beyond != 0 && beyond != schedules) {
        requireOneEach(outputs, row);
      }
    }
  }

  /** Fills col(u_ini, y_ini) from {@code pastWindow} samples of each. */
  public static void past(Task task, double[][] inputs, double[][] outputs, double[] past) {
    if (inputs.length != task.pastWindow() || outputs.length != task.pastWindow()) {
      throw new InvalidInputException(
          "the past has %d input and %d output samples. Give pastWindow = %d of each."
              .formatted(inputs.length, outputs.length, task.pastWindow()));
    }
    stack(task.causes(), inputs, past, 0);
    stack(task.outputs(), outputs, past, task.firstPastOutput());
  }

  public static double[][] unstack(List<Channel> channels, double[] stacked) {
    int count = channels.size();
    double[][] samples = new double[stacked.length / count][count];
    for (int i = 0; i < stacked.length; i++) {
      samples[i / count][i % count] = channels.get(i % count).unscaled(stacked[i]);
    }
    return samples;
  }

  public static void requireRows(List<Channel> channels, double[][] samples) {
    for (double[] sample : samples) {
      requireOneEach(channels, sample);
    }
  }
}
