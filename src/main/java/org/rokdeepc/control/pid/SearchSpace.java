package org.rokdeepc.control.pid;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.support.Numbers;

/**
 * The gains around a first guess, which is the origin, as points of the search. A unit step changes
 * ki and the filter's time by a factor. So it does kp and kd while they are large, but these two
 * can pass through zero: a resonance may want them to oppose the integral. The set-point weight and
 * the tracking time go by angles, which keep them within their ranges.
 */
record SearchSpace(List<Pair> pairs, List<Loop> guess) {
  private static final int PER_LOOP = 6;

  /** Where kp and kd of the guess lie on the hyperbolic sine. */
  private static final double START = 1;

  /** Keeps a gain that plays no part from drifting to 0 or to infinity. */
  private static final double FURTHEST = 12;

  double[] origin() {
    return new double[PER_LOOP * pairs.size()];
  }

  List<Loop> gains(double[] x) {
    List<Loop> gains = new ArrayList<>();
    for (Loop first : guess) {
      int at = PER_LOOP * gains.size();
      double kp = first.kp() * signedFactor(x[at]);
      double ki = first.ki() * factor(x[at + 1]);
      double kd = first.kd() * signedFactor(x[at + 2]);
      double filterTime = first.filterTime() * factor(x[at + 3]);
      // From one sample to the integral time, beyond which the integral would pass the limit.
      double trackingTime = StrictMath.pow(Math.max(1, kp / ki), share(x[at + 5]));
      double b = share(x[at + 4]);
      gains.add(new Loop(first.output(), first.input(), kp, ki, kd, filterTime, b, trackingTime));
    }
    return gains;
  }

  /** The same point with 0 for each kp and kd that opposes the integral. */
  double[] withLikeSigns(double[] x) {
    double[] plain = x.clone();
    List<Loop> gains = gains(x);
    for (int i = 0; i < gains.size(); i++) {
      Loop loop = gains.get(i);
      plain[PER_LOOP * i] = loop.kp() * loop.ki() < 0 ? -START : x[PER_LOOP * i];
      plain[PER_LOOP * i + 2] = loop.kd() * loop.ki() < 0 ? -START : x[PER_LOOP * i + 2];
    }
    return plain;
  }

  private static double factor(double x) {
    return StrictMath.exp(Numbers.clamp(x, -FURTHEST, FURTHEST));
  }

  private static double signedFactor(double x) {
    return StrictMath.sinh(START + Numbers.clamp(x, -FURTHEST, FURTHEST)) / StrictMath.sinh(START);
  }

  private static double share(double angle) {
    return (1 + StrictMath.sin(angle)) / 2;
  }
}
