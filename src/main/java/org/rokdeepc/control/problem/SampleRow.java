package org.rokdeepc.control.problem;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.LinearConstraint;
import org.rokdeepc.control.NormConstraint;
import org.rokdeepc.linalg.Vectors;

/**
 * One limit on the scaled signals s of a sample: Σ a·s + ½·h·s² ≤ bound, over the entries from
 * {@code first} on. Near the limit, the excess is the distance from it.
 */
public record SampleRow(int first, double[] a, double[] h, double bound) {
  public static SampleRow linear(int first, double bound, double... a) {
    return new SampleRow(first, a, new double[a.length], bound);
  }

  /** The constraints and the circles that join these channels within one sample. */
  public static List<SampleRow> joining(
      int first,
      List<Channel> channels,
      List<LinearConstraint> faces,
      List<NormConstraint> circles) {
    List<SampleRow> rows = new ArrayList<>();
    Polyhedron ofFaces = Polyhedron.of(Task.free(channels), faces, 1).build();
    for (int i = 0; i < ofFaces.size(); i++) {
      rows.add(linear(first, ofFaces.b()[i], ofFaces.A()[i]));
    }
    circles.stream()
        .filter(it -> it.isOn(channels))
        .forEach(it -> rows.add(of(first, channels, it)));
    return rows;
  }

  /** (‖v‖² − max²) / (2·max), in the largest scale of its signals. */
  private static SampleRow of(int first, List<Channel> channels, NormConstraint circle) {
    double[] a = new double[channels.size()];
    double[] h = new double[a.length];
    double bound = circle.max() * circle.max() / 2;
    double unit = 0;
    for (int c = 0; c < a.length; c++) {
      Channel channel = channels.get(c);
      if (circle.signals().contains(channel.name())) {
        a[c] = channel.scale() * channel.offset();
        h[c] = channel.scale() * channel.scale();
        bound -= channel.offset() * channel.offset() / 2;
        unit = Math.max(unit, channel.scale() * circle.max());
      }
    }
    Vectors.scale(1 / unit, a);
    Vectors.scale(1 / unit, h);
    return new SampleRow(first, a, h, bound / unit);
  }

  public double value(double[] s) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += (a[j] + 0.5 * h[j] * s[first + j]) * s[first + j];
    }
    return sum;
  }

  /** The value's derivative by the row's entry j. */
  public double slope(int j, double[] s) {
    return a[j] + h[j] * s[first + j];
  }

  /** How much the value rises along a change of s, to first order. */
  public double rise(double[] s, double[] change) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += slope(j, s) * change[first + j];
    }
    return sum;
  }

  /** The standard deviation of the value, where s has these. A circle takes its widest. */
  public double deviation(double[] deviations) {
    double squares = 0;
    double widest = 0;
    double curvature = Vectors.maxAbs(h);
    for (int j = 0; j < a.length; j++) {
      double variance = deviations[first + j] * deviations[first + j];
      squares += a[j] * a[j] * variance;
      widest = Math.max(widest, h[j] * variance);
    }
    return Math.sqrt(curvature > 0 ? widest / curvature : squares);
  }
}
