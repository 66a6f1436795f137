package org.rokdeepc.fmi.system;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.Values;

/** Holds the values of the connectors of systems, which belong to no FMU. */
final class Connectors {
  private final Map<Slot, Values> cells = new HashMap<>();

  Engine.Access prepare(List<Slot> slots) {
    Values[] own =
        slots.stream()
            .map(slot -> cells.computeIfAbsent(slot, unused -> Values.ofSize(1)))
            .toArray(Values[]::new);
    return new Engine.Access() {
      @Override
      public void read(Values into) {
        for (int i = 0; i < own.length; i++) {
          own[i].copy(0, into, i);
        }
      }

      @Override
      public void write(Values values) {
        for (int i = 0; i < own.length; i++) {
          values.copy(i, own[i], 0);
        }
      }
    };
  }
}
