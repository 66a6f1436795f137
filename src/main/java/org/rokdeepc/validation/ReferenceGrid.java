package org.rokdeepc.validation;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rokdeepc.simulation.Simulation;
import org.rokdeepc.simulation.Span;
import org.rokdeepc.simulation.TimeGrid;

/** Chooses steps that meet the rows of a reference. */
final class ReferenceGrid {
  /** Rows nearer than this share of the duration are the two sides of one event. */
  private static final double SAME_TIME = 1e-9;

  /** How far, in steps, a time may be off an even grid through being printed with few digits. */
  private static final double OFF_GRID = 0.01;

  private ReferenceGrid() {}

  /** The reference's times fill in what the span leaves open. */
  static TimeGrid of(Simulation simulation, Span given, double[] referenceTimes) {
    Span span =
        given.or(Span.between(referenceTimes[0], referenceTimes[referenceTimes.length - 1]));
    double start = span.start().orElseThrow();
    double stop = span.stop().orElseThrow();
    if (span.interval().isPresent() || stop <= start) {
      return simulation.grid(span);
    }
    double[] times = distinct(referenceTimes, start, stop);
    OptionalDouble even = evenInterval(times);
    if (even.isPresent()) {
      return simulation.grid(span.withInterval(even.getAsDouble()));
    }
    return simulation.takesAnyStep() ? TimeGrid.through(times) : simulation.grid(span);
  }

  private static double[] distinct(double[] times, double start, double stop) {
    double gap = SAME_TIME * (stop - start);
    DoubleStream.Builder kept = DoubleStream.builder().add(start);
    double last = start;
    for (double time : times) {
      if (time > last + gap && time < stop - gap) {
        kept.add(time);
        last = time;
      }
    }
    return kept.add(stop).build().toArray();
  }

  private static OptionalDouble evenInterval(double[] times) {
    int steps = times.length - 1;
    double interval = (times[steps] - times[0]) / steps;
    boolean even =
        IntStream.range(0, steps)
            .allMatch(k -> Math.abs(times[0] + k * interval - times[k]) <= OFF_GRID * interval);
    return even ? OptionalDouble.of(interval) : OptionalDouble.empty();
  }
}
