package org.rokdeepc.control.pid;

import org.rokdeepc.control.Channel;
import org.rokdeepc.control.PidController.Loop;

/**
 * One running loop, in any units: u = kp·(b·r − y) + ki·∫(r − y) − kd·s/(Tf·s + 1)·y by backward
 * differences, with r and y counted from the first measurement, so that it starts without a bump.
 * Anti-windup is by back-calculation.
 */
public final class PidLaw {
  private final Channel channel;

  // The loop's parameters, with time counted in samples.
  private final double kp;
  private final double ki;
  private final double kd;
  private final double filterTime;
  private final double setPointWeight;

  /** The share of an input's shortfall that goes into the integral. */
  private final double tracking;

  private double input;
  private double integral;
  private double origin = Double.NaN;
  private double lastOutput;
  private double slope;

  /** Samples since the last good measurement. */
  private double elapsed;

  /** The channel gives the input's limits. */
  public PidLaw(Loop loop, double sampleTime, Channel channel, double restingInput) {
    this.channel = channel;
    kp = loop.kp();
    ki = loop.ki() * sampleTime;
    kd = loop.kd() / sampleTime;
    filterTime = loop.filterTime() / sampleTime;
    setPointWeight = loop.setPointWeight();
    // Without integral action nothing would undo what a limit took from the integral.
    tracking = ki == 0 ? 0 : Math.min(1, 1 / (loop.trackingTime() / sampleTime));
    input = restingInput;
    integral = restingInput;
  }

  /** The next input. It is held, and nothing is learned, where either argument is not finite. */
  public double step(double output, double reference) {
    return advance(output, reference, true);
  }

  /** A sample in manual mode: the input is held, and the integral makes the law agree with it. */
  public double follow(double output, double reference) {
    return advance(output, reference, false);
  }

  private double advance(double output, double reference, boolean acts) {
    elapsed++;
    boolean first = Double.isNaN(origin);
    double zero = first ? output : origin;
    double change = first ? 0 : output - lastOutput;
    double newSlope = (filterTime * slope + change) / (filterTime + elapsed);
    double newIntegral = integral + ki * (reference - output);
    double wanted =
        newIntegral + kp * (setPointWeight * (reference - zero) - (output - zero)) - kd * newSlope;
    if (Double.isFinite(wanted)) {
      origin = zero;
      lastOutput = output;
      slope = newSlope;
      elapsed = 0;
      input = channel.reachable(acts ? wanted : input, input);
      integral = newIntegral + (acts ? tracking : 1) * (input - wanted);
    } else {
      input = channel.bounded(input);
    }
    return input;
  }

  /** Notes that the plant received this in place of the last input, unless it is not finite. */
  public void applied(double value) {
    if (Double.isFinite(value)) {
      // Before its first measurement the loop takes over wherever the input stands.
      integral += (Double.isNaN(origin) ? 1 : tracking) * (value - input);
      input = value;
    }
  }
}
