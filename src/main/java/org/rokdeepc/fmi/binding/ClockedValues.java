package org.rokdeepc.fmi.binding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.Values;

/**
 * A clocked variable can be reached only while its clock is active. So an input waits here for the
 * next tick, and any other variable is held at its value of the last.
 */
final class ClockedValues {
  private static final class Held {
    final List<Integer> clocks;
    final Engine.Access access;
    final Values values;
    boolean isGiven;

    Held(Slot slot, Binding binding) {
      clocks = slot.clocks();
      access = binding.prepare(slot.wholeVariable());
      values = Values.ofSize(slot.size());
    }
  }

  private final Binding binding;
  private final Clocks clocks;
  private final Map<Integer, Held> byReference = new LinkedHashMap<>();
  private boolean holding;

  ClockedValues(Binding binding, Clocks clocks) {
    this.binding = binding;
    this.clocks = clocks;
  }

  /** Takes the first values, in initialisation mode, where all are within reach. */
  void initialize() {
    byReference.values().forEach(held -> held.access.read(held.values));
    holding = true;
  }

  /** Sets and gets the variables of the clocks that are active. */
  void exchange() {
    for (Held held : byReference.values()) {
      if (held.isGiven && held.clocks.stream().anyMatch(clocks::isActive)) {
        held.access.write(held.values);
      }
    }
    for (Held held : byReference.values()) {
      if (!held.isGiven && held.clocks.stream().anyMatch(clocks::isActive)) {
        held.access.read(held.values);
      }
    }
  }

  /** Serves the clocked ones among the slots, and leaves the rest to {@code unclocked}. */
  Engine.Access prepare(List<Slot> slots, Function<List<Slot>, Engine.Access> unclocked) {
    int[] others =
        IntStream.range(0, slots.size()).filter(i -> slots.get(i).clocks().isEmpty()).toArray();
    Engine.Access rest = unclocked.apply(IntStream.of(others).mapToObj(slots::get).toList());
    if (others.length == slots.size()) {
      return rest;
    }
    Engine.Access direct = binding.prepare(slots);
    Values part = Values.ofSize(others.length);
    slots.stream().filter(slot -> !slot.clocks().isEmpty()).forEach(this::held);
    return new Engine.Access() {
      @Override
      public void read(Values into) {
        rest.read(part);
        for (int i = 0, other = 0; i < slots.size(); i++) {
          Slot slot = slots.get(i);
          if (slot.clocks().isEmpty()) {
            part.copy(other++, into, i);
          } else {
            held(slot).values.copy(slot.index(), into, i);
          }
        }
      }

      @Override
      public void write(Values values) {
        if (!holding) {
          direct.write(values);
          return;
        }
        for (int i = 0, other = 0; i < slots.size(); i++) {
          Slot slot = slots.get(i);
          if (slot.clocks().isEmpty()) {
            values.copy(i, part, other++);
          } else {
            values.copy(i, held(slot).values, slot.index());
            held(slot).isGiven = true;
          }
        }
        rest.write(part);
      }
    };
  }

  private Held held(Slot slot) {
    return byReference.computeIfAbsent(slot.valueReference(), key -> new Held(slot, binding));
  }
}
