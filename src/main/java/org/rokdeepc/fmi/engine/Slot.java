package org.rokdeepc.fmi.engine;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where one value lives in an FMU: element {@code index} of the {@code size} behind a reference.
 *
 * @param clocks the references of the clocks of which one must be active to reach it, if any
 */
public record Slot(CType type, int valueReference, int size, int index, List<Integer> clocks)
    implements Serializable {
  /** All slots behind the same reference. */
  public List<Slot> wholeVariable() {
    return IntStream.range(0, size)
        .mapToObj(element -> new Slot(type, valueReference, size, element, clocks))
        .toList();
  }
}
