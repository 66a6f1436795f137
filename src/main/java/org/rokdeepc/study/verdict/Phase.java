package org.rokdeepc.study.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * Rows of a run in which no event happens, and no reference or schedule starts or ends a hold.
 *
 * @param end the row after the last
 */
record Phase(int first, int end, boolean followsEvent) {
  /** Fewer rows tell nothing of where an output is heading. */
  static final int SHORTEST = 12;

  /**
   * The phases that are long enough to judge. Where events leave none, the whole run is one.
   *
   * @param preview how many rows before a step of its reference an output may set off
   */
  static List<Phase> of(int rows, List<double[]> references, Set<Integer> eventRows, int preview) {
    NavigableSet<Integer> changes = new TreeSet<>();
    references.forEach(reference -> addHolds(reference, changes));
    NavigableSet<Integer> starts = new TreeSet<>(changes);
    starts.addAll(eventRows);
    starts.add(0);
    List<Phase> phases = new ArrayList<>();
    for (int first : starts.headSet(rows)) {
      Integer next = starts.higher(first);
      int end = next == null ? rows : Math.min(rows, next);
      if (end < rows && changes.contains(end)) {
        end -= Math.min(preview, (end - first) / 2);
      }
      if (end - first >= SHORTEST) {
        phases.add(new Phase(first, end, eventRows.contains(first)));
      }
    }
    return phases.isEmpty() ? List.of(new Phase(0, rows, false)) : phases;
  }

  Excerpt of(double[] signal) {
    return new Excerpt(signal, first, end);
  }

  private static void addHolds(double[] r, Set<Integer> changes) {
    for (int first = 0, end = 1; end <= r.length; end++) {
      if (end == r.length || Double.compare(r[end] + 0.0, r[first] + 0.0) != 0) {
        if (end - first >= SHORTEST) {
          changes.addAll(List.of(first, end));
        }
        first = end;
      }
    }
  }
}
