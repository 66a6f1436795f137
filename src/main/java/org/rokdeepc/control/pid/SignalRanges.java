package org.rokdeepc.control.pid;

/**
 * What the loops are tuned for, on scaled signals.
 *
 * @param low the lowest reference of each output
 * @param high the highest, which is above the lowest
 * @param noise the standard deviation of each output's measurement
 * @param inputReach how far each input can usefully move from rest; its bounds may cut that short
 */
public record SignalRanges(double[] low, double[] high, double[] noise, double[] inputReach) {
  /** The size of a typical step of an output's reference. */
  double step(int output) {
    return (high[output] - low[output]) / 2;
  }
}
