package org.rokdeepc.simulation;

import java.util.OptionalDouble;

/** What one source says of the times of a simulation, in seconds. */
public record Span(OptionalDouble start, OptionalDouble stop, OptionalDouble interval) {
  public static final Span OPEN =
      new Span(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());

  public static Span between(double start, double stop) {
    return new Span(OptionalDouble.of(start), OptionalDouble.of(stop), OptionalDouble.empty());
  }

  /** This span, with what it leaves open taken from another. */
  public Span or(Span other) {
    return new Span(
        start.isPresent() ? start : other.start,
        stop.isPresent() ? stop : other.stop,
        interval.isPresent() ? interval : other.interval);
  }

  public Span withInterval(double seconds) {
    return new Span(start, stop, OptionalDouble.of(seconds));
  }
}
