package org.rokdeepc.cosim;

/**
 * The sample instants of a simulation. Each is a product, never a running sum, so none drifts.
 *
 * @param settlingSamples how long the plant runs on its own before row 0
 * @param samples the steps from row 0 on; there is one row more
 */
public record Clock(double startTime, double sampleTimeSeconds, int settlingSamples, int samples) {
  /** The part of a sample within which a time that a user typed counts as a sample instant. */
  public static final double SLACK = 1e-6;

  /** The time of a row. Negative rows are those of the settling. */
  public double time(int row) {
    return startTime + (settlingSamples + row) * sampleTimeSeconds;
  }

  /** The row that is nearest to a time. */
  public long nearestRow(double time) {
    return Math.round((time - startTime) / sampleTimeSeconds) - settlingSamples;
  }

  /** The first row at or after a time. */
  public long firstRowFrom(double time) {
    return (long) (Math.ceil((time - startTime) / sampleTimeSeconds - SLACK) - settlingSamples);
  }

  /** The last row at or before a time. */
  public long lastRowUntil(double time) {
    return (long) (Math.floor((time - startTime) / sampleTimeSeconds + SLACK) - settlingSamples);
  }

  public Clock withSamples(int count) {
    return new Clock(startTime, sampleTimeSeconds, settlingSamples, count);
  }
}
