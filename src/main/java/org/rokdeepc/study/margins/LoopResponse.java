package org.rokdeepc.study.margins;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathUtils;
import org.rokdeepc.support.DoubleArrays;

/**
 * The frequency response L of a loop that is broken at one input, and its margins for small
 * signals.
 *
 * @param gainCrossoverHertz where its phase margin is; 0 without one
 * @param phaseCrossoverHertz where its upper gain margin is; likewise
 * @param slowestPeriod in samples, of the oscillations with which it would become unstable
 */
public record LoopResponse(
    double[] hertz,
    double[] decibels,
    double[] degrees,
    Margins margins,
    double gainCrossoverHertz,
    double phaseCrossoverHertz,
    double slowestPeriod) {
  private static final int FREQUENCIES = 600;

  /** The longest period, in lengths of the response. */
  private static final int LONGEST_PERIOD = 16;

  /** Outside these, |L| is lost in the errors of the experiment. */
  private static final double LEAST_GAIN = 1e-3;

  private static final double MOST_GAIN = 30;

  /**
   * From what the plant receives after a unit step is added to that input. This is the step
   * response of the sensitivity S = 1 / (1 + L), and must have come to rest.
   */
  static LoopResponse of(double[] stepResponse, double sampleTimeSeconds) {
    double slowest = 2 * Math.PI / (LONGEST_PERIOD * stepResponse.length);
    double[] angles =
        DoubleArrays.of(
            FREQUENCIES, i -> slowest * Math.pow(Math.PI / slowest, i / (FREQUENCIES - 1.0)));
    Complex[] L =
        Arrays.stream(angles).mapToObj(it -> loop(stepResponse, it)).toArray(Complex[]::new);
    Crossings crossings = new Crossings();
    crossings.atPhase(loop(stepResponse, 0), 0);
    crossings.atPhase(L[FREQUENCIES - 1], Math.PI);
    double[] degrees = new double[FREQUENCIES];
    double peak = 0;
    for (int i = 0; i < FREQUENCIES; i++) {
      double before = i == 0 ? -Math.PI * 0.75 : Math.toRadians(degrees[i - 1]);
      degrees[i] = Math.toDegrees(MathUtils.normalizeAngle(L[i].getArgument(), before));
      peak = Math.max(peak, 1 / L[i].add(1).norm());
      if (i > 0) {
        crossings.between(L[i - 1], L[i], angles[i - 1], angles[i]);
      }
    }
    double hertz = 1 / (2 * Math.PI * sampleTimeSeconds);
    return new LoopResponse(
        Arrays.stream(angles).map(it -> it * hertz).toArray(),
        Arrays.stream(L).mapToDouble(it -> Margins.decibels(it.norm())).toArray(),
        degrees,
        new Margins(
            Margins.decibels(crossings.upper),
            Margins.decibels(crossings.lower),
            Math.toDegrees(crossings.phase),
            crossings.delay * sampleTimeSeconds,
            peak),
        crossings.gainCrossover * hertz,
        crossings.phaseCrossover * hertz,
        2 * Math.PI / crossings.slowestAngle);
  }

  /** L = 1/S − 1, with S = Σ Δs_k·e^(−jωk). */
  private static Complex loop(double[] stepResponse, double angle) {
    double real = 0;
    double imaginary = 0;
    for (int k = 0; k < stepResponse.length; k++) {
      double change = stepResponse[k] - (k == 0 ? 0 : stepResponse[k - 1]);
      real += change * FastMath.cos(angle * k);
      imaginary -= change * FastMath.sin(angle * k);
    }
    return new Complex(real, imaginary).reciprocal().subtract(1);
  }

  /** The nearest of the places where L meets the negative real axis, or the unit circle. */
  private static final class Crossings {
    double upper = Double.POSITIVE_INFINITY;
    double lower;
    double phase = Double.POSITIVE_INFINITY;
    double delay = Double.POSITIVE_INFINITY;
    double gainCrossover;
    double phaseCrossover;
    double slowestAngle = Math.PI;

    void between(Complex from, Complex to, double fromAngle, double toAngle) {
      double share = from.getImaginary() / (from.getImaginary() - to.getImaginary());
      if (share >= 0 && share <= 1) {
        atPhase(from.add(to.subtract(from).multiply(share)), fromAngle);
      }
      share = (from.norm() - 1) / (from.norm() - to.norm());
      if (share >= 0 && share <= 1) {
        double argument = from.add(to.subtract(from).multiply(share)).getArgument();
        gainCrossover = Math.PI - Math.abs(argument) < phase ? fromAngle : gainCrossover;
        phase = Math.min(phase, Math.PI - Math.abs(argument));
        delay = Math.min(delay, (Math.PI + argument) / (fromAngle + share * (toAngle - fromAngle)));
        slowestAngle = Math.min(slowestAngle, fromAngle);
      }
    }

    void atPhase(Complex L, double angle) {
      double gain = -L.getReal();
      if (gain > LEAST_GAIN && gain < MOST_GAIN) {
        if (gain < 1 && 1 / gain < upper) {
          upper = 1 / gain;
          phaseCrossover = angle;
        }
        lower = gain < 1 ? lower : Math.max(lower, 1 / gain);
        slowestAngle = angle > 0 ? Math.min(slowestAngle, angle) : slowestAngle;
      }
    }
  }
}
