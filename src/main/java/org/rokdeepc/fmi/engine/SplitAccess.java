package org.rokdeepc.fmi.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rokdeepc.fmi.engine.Engine.Access;

/** Reaches a list of slots in groups, such as by their type or by the FMU that holds them. */
public final class SplitAccess implements Access {
  /** A group, with the places of its slots in the whole list. */
  private record Part(Access access, List<Integer> places, Values values) {}

  private final List<Part> parts = new ArrayList<>();

  private SplitAccess() {}

  /** Slots with the same key are prepared together. The groups keep the order of the list. */
  public static Access of(
      List<Slot> slots, Function<Slot, ?> key, Function<List<Slot>, Access> prepare) {
    Map<Object, List<Integer>> groups = new LinkedHashMap<>();
    for (int place = 0; place < slots.size(); place++) {
      groups.computeIfAbsent(key.apply(slots.get(place)), first -> new ArrayList<>()).add(place);
    }
    if (groups.size() == 1) {
      return prepare.apply(slots);
    }
    SplitAccess split = new SplitAccess();
    for (List<Integer> places : groups.values()) {
      Access access = prepare.apply(places.stream().map(slots::get).toList());
      split.parts.add(new Part(access, places, Values.ofSize(places.size())));
    }
    return split;
  }

  @Override
  public void read(Values into) {
    for (Part part : parts) {
      part.access.read(part.values);
      for (int i = 0; i < part.places.size(); i++) {
        part.values.copy(i, into, part.places.get(i));
      }
    }
  }

  @Override
  public void write(Values values) {
    for (Part part : parts) {
      for (int i = 0; i < part.places.size(); i++) {
        values.copy(part.places.get(i), part.values, i);
      }
      part.access.write(part.values);
    }
  }
}
