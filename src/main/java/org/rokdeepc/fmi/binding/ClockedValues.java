package org.rokdeepc.fmi.binding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.SplitAccess;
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
    return SplitAccess.of(
        slots,
        ClockedValues::isClocked,
        group -> isClocked(group.get(0)) ? prepareHeld(group) : unclocked.apply(group));
  }

  private static boolean isClocked(Slot slot) {
    return !slot.clocks().isEmpty();
  }

  private Engine.Access prepareHeld(List<Slot> slots) {
    Engine.Access direct = binding.prepare(slots);
    Held[] held = slots.stream().map(this::held).toArray(Held[]::new);
    return new Engine.Access() {
      @Override
      public void read(Values into) {
        for (int i = 0; i < held.length; i++) {
          held[i].values.copy(slots.get(i).index(), into, i);
        }
      }

      @Override
      public void write(Values values) {
        if (!holding) {
          direct.write(values);
          return;
        }
        for (int i = 0; i < held.length; i++) {
          values.copy(i, held[i].values, slots.get(i).index());
          held[i].isGiven = true;
        }
      }
    };
  }

  private Held held(Slot slot) {
    return byReference.computeIfAbsent(slot.valueReference(), key -> new Held(slot, binding));
  }
}
