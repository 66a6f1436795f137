package org.rokdeepc.study;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.LinearConstraint;
import org.rokdeepc.cosim.Series;

/**
 * How the true outputs of a closed loop kept to their limits. Both figures are NaN without limits.
 *
 * @param percent the share of the samples at which any limit was broken
 * @param largest the furthest that one was broken, in the plant's units
 */
record Violations(double percent, double largest) {

  /** Row 0 is left out, since no controller has acted on it. */
  static Violations of(List<Series> outputs, List<Channel> bounds, List<LinearConstraint> others) {
    List<LinearConstraint> limits = new ArrayList<>(others);
    for (int channel = 0; channel < bounds.size(); channel++) {
      addBound(limits, bounds.size(), channel, 1, bounds.get(channel).max());
      addBound(limits, bounds.size(), channel, -1, bounds.get(channel).min());
    }
    int samples = outputs.get(0).values().length - 1;
    if (limits.isEmpty() || samples < 1) {
      return new Violations(Double.NaN, Double.NaN);
    }
    int broken = 0;
    double largest = 0;
    for (int row = 1; row <= samples; row++) {
      double worst = 0;
      for (LinearConstraint limit : limits) {
        worst = Math.max(worst, excess(limit, outputs, row));
      }
      broken += worst > 0 ? 1 : 0;
      largest = Math.max(largest, worst);
    }
    return new Violations(100.0 * broken / samples, largest);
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
