package org.rokdeepc.cosim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What happens to one instance of the plant, whatever drives its controlled inputs.
 *
 * @param startValues from each variable's name to its value, as text
 * @param inputs the courses of other inputs. NaN, as a value or as a sine's offset, stands for the
 *     value that the variable starts with
 */
public record Script(
    Clock clock,
    Map<String, String> startValues,
    List<Event> events,
    Map<String, Reference> inputs) {
  /** A course with more corners than this is a signal, not a series of events. */
  private static final int MOST_CORNERS = 50;

  public Script(Clock clock, Map<String, String> startValues, List<Event> events) {
    this(clock, startValues, events, Map.of());
  }

  public Script withClock(Clock other) {
    return new Script(other, startValues, events, inputs);
  }

  /** With these start values over its own. */
  public Script startingAt(Map<String, String> values) {
    Map<String, String> all = new LinkedHashMap<>(startValues);
    all.putAll(values);
    return new Script(clock, all, events, inputs);
  }

  /** The events, and one that sets nothing wherever an input jumps or turns, in their order. */
  public List<Event> upsets() {
    List<Event> all = new ArrayList<>(events);
    for (Reference course : inputs.values()) {
      double[] corners = course.times();
      for (double time : corners.length <= MOST_CORNERS ? corners : new double[0]) {
        long row = clock.firstRowFrom(time);
        if (row > 0 && row < clock.samples()) {
          all.add(new Event(clock.time((int) row), Map.of()));
        }
      }
    }
    all.sort(Comparator.comparingDouble(Event::time));
    return all;
  }
}
