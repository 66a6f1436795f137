package org.rokdeepc.study.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.LinearConstraint;
import org.rokdeepc.cosim.Series;

/**
 * How the true outputs of a closed loop kept to their limits. Both figures are NaN without limits.
 *
 * @param percent the share of the samples at which any limit was broken
 * @param largest the furthest that one was broken, in the plant's units
 */
public record Violations(double percent, double largest) {
  public static final Violations NO_LIMITS = new Violations(Double.NaN, Double.NaN);

  public static Violations of(
      List<Series> outputs, List<Channel> bounds, List<LinearConstraint> others) {
    List<LinearConstraint> limits = new ArrayList<>(others);
    for (int channel = 0; channel < bounds.size(); channel++) {
      addBound(limits, bounds.size(), channel, 1, bounds.get(channel).max());
      addBound(limits, bounds.size(), channel, -1, bounds.get(channel).min());
    }
    int samples = outputs.get(0).values().length - 1;
    if (limits.isEmpty() || samples < 1) {
      return NO_LIMITS;
    }
    double[] broken = breaches(outputs, limits);
    return new Violations(100.0 * broken.length / samples, Arrays.stream(broken).max().orElse(0));
  }

  /** How far one output was beyond its bounds, at each sample at which it was. */
  public static double[] breaches(Series output, double min, double max) {
    return Arrays.stream(output.values())
        .skip(1)
        .map(y -> Math.max(y - max, min - y))
        .filter(by -> by > 0)
        .toArray();
  }

  /** Row 0 is left out, since no controller has acted on it. */
  private static double[] breaches(List<Series> outputs, List<LinearConstraint> limits) {
    return IntStream.range(1, outputs.get(0).values().length)
        .mapToDouble(
            row ->
                limits.stream().mapToDouble(limit -> excess(limit, outputs, row)).max().orElse(0))
        .filter(worst -> worst > 0)
        .toArray();
  }

  private static void addBound(
      List<LinearConstraint> limits, int channels, int channel, double sign, double bound) {
    if (Double.isFinite(bound)) {
      double[] coefficients = new double[channels];
      coefficients[channel] = sign;
      limits.add(LinearConstraint.of(coefficients, sign * bound));
    }
  }

  /** A limit over a whole horizon is laid on the samples that end at the row. */
  private static double excess(LinearConstraint limit, List<Series> outputs, int row) {
    List<Double> coefficients = limit.coefficients();
    int first = row + 1 - coefficients.size() / outputs.size();
    if (first < 1) {
      return 0;
    }
    double sum = 0;
    for (int i = 0; i < coefficients.size(); i++) {
      double[] y = outputs.get(i % outputs.size()).values();
      sum += coefficients.get(i) * y[first + i / outputs.size()];
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum - limit.max();
  }
}
