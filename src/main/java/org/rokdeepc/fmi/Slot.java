package org.rokdeepc.fmi;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Where one value lives in an FMU: element {@code index} of the {@code size} behind a reference.
 */
record Slot(VariableType type, int valueReference, int size, int index) {
  /** The positions in the list of the slots of each type, since FMI has a function for each. */
  static Map<VariableType, List<Integer>> placesByType(List<Slot> slots) {
    Map<VariableType, List<Integer>> places = new EnumMap<>(VariableType.class);
    for (int i = 0; i < slots.size(); i++) {
      places.computeIfAbsent(slots.get(i).type(), type -> new ArrayList<>()).add(i);
    }
    return places;
  }
}
