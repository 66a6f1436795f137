package org.rokdeepc.control.pid;

import org.rokdeepc.support.Numbers;

/**
 * One running loop, in any units: u = kp·(b·r − y) + ki·∫(r − y) − kd·s/(Tf·s + 1)·y by backward
 * differences, with r and y counted from the first measurement, so that it starts without a bump.
 * Anti-windup is by back-calculation.
 */
public final class PidLaw {
  private final Gains gains;
  private final double min;
  private final double max;
  private final double maxRate;

  /** The share of an input's shortfall that goes into the integral. */
  private final double tracking;

  private double input;
  private double integral;
  private double origin = Double.NaN;
  private double lastOutput;
  private double slope;

  /** Samples since the last good measurement. */
  private double elapsed;

  public PidLaw(Gains gains, double restingInput, double min, double max, double maxRate) {
    this.gains = gains;
    this.min = min;
    this.max = max;
    this.maxRate = maxRate;
    // Without integral action nothing would undo what a limit took from the integral.
    tracking = gains.ki() == 0 ? 0 : Math.min(1, 1 / gains.trackingTime());
    input = restingInput;
    integral = restingInput;
  }

  /** The next input. It is held, and nothing is learned, where either argument is not finite. */
  public double step(double output, double reference) {
    elapsed++;
    boolean first = Double.isNaN(origin);
    double zero = first ? output : origin;
    double change = first ? 0 : output - lastOutput;
    double newSlope = (gains.filterTime() * slope + change) / (gains.filterTime() + elapsed);
    double newIntegral = integral + gains.ki() * (reference - output);
    double wanted =
        newIntegral
            + gains.kp() * (gains.setPointWeight() * (reference - zero) - (output - zero))
            - gains.kd() * newSlope;
    if (Double.isFinite(wanted)) {
      origin = zero;
      lastOutput = output;
      slope = newSlope;
      elapsed = 0;
      input = Numbers.clamp(Numbers.clamp(wanted, input - maxRate, input + maxRate), min, max);
      integral = newIntegral + tracking * (input - wanted);
    } else {
      input = Numbers.clamp(input, min, max);
    }
    return input;
  }

  /** Notes that the plant received this in place of the last input, unless it is not finite. */
  public void applied(double value) {
    if (Double.isFinite(value)) {
      integral += tracking * (value - input);
      input = value;
    }
  }
}
