package org.rokdeepc.cosim;

import org.rokdeepc.support.SortedTimes;

/** The course of one signal over time, such as the target of an output, in the plant's units. */
public sealed interface Reference {
  /** The value at a row, which may lie beyond the clock's last. */
  double at(Clock clock, int row);

  /** Resting at this value, if it leaves that as NaN. */
  default Reference around(double rest) {
    return this;
  }

  /** The times at which it jumps or turns. */
  default double[] times() {
    return new double[0];
  }

  /** Each value is held from its time on; {@code initial} comes before the first. */
  record Steps(double initial, double[] times, double[] values) implements Reference {
    @Override
    public Reference around(double rest) {
      return Double.isNaN(initial) ? new Steps(rest, times, values) : this;
    }

    public static Steps constant(double value) {
      return new Steps(value, new double[0], new double[0]);
    }

    @Override
    public double at(Clock clock, int row) {
      int reached = countReached(times, clock, row);
      return reached == 0 ? initial : values[reached - 1];
    }
  }

  /** Straight lines between points. The end values are held, and a repeated time is a jump. */
  record Ramps(double[] times, double[] values) implements Reference {
    @Override
    public double at(Clock clock, int row) {
      int next = countReached(times, clock, row);
      if (next == 0 || next == times.length) {
        return values[Math.max(0, next - 1)];
      }
      double part = (clock.time(row) - times[next - 1]) / (times[next] - times[next - 1]);
      return values[next - 1] + Math.max(0, part) * (values[next] - values[next - 1]);
    }
  }

  /** offset + amplitude · sin(2π · frequency · t + phase). */
  record Sine(double amplitude, double frequencyHertz, double phaseDegrees, double offset)
      implements Reference {
    @Override
    public Reference around(double rest) {
      return Double.isNaN(offset) ? new Sine(amplitude, frequencyHertz, phaseDegrees, rest) : this;
    }

    @Override
    public double at(Clock clock, int row) {
      double turns = frequencyHertz * clock.time(row) + phaseDegrees / 360;
      return offset + amplitude * StrictMath.sin(2 * Math.PI * turns);
    }
  }

  /** How many of the ascending times lie at or before a row, rounding errors aside. */
  private static int countReached(double[] times, Clock clock, int row) {
    return SortedTimes.countUpTo(times, clock.time(row) + Clock.SLACK * clock.sampleTimeSeconds());
  }
}
