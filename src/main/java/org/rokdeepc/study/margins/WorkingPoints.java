package org.rokdeepc.study.margins;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.task.ControlTask;

/** The references at which a loop's margins are measured. */
final class WorkingPoints {
  private static final int MOST = 4;

  /** A reference that is held for less than this share of the run is passed through. */
  private static final double LEAST_HOLD = 0.05;

  private WorkingPoints() {}

  /**
   * Those that the run holds. Of too many, it takes the ones that lie furthest apart; with none,
   * the middle of the references' range.
   */
  static List<List<Double>> of(ControlTask task) {
    Clock clock = task.run().script().clock();
    List<Reference> references = task.goal().references();
    Map<List<Double>, Integer> holds = new LinkedHashMap<>();
    for (int row = 0; row < clock.samples(); row++) {
      int now = row;
      holds.merge(references.stream().map(it -> it.at(clock, now)).toList(), 1, Integer::sum);
    }
    holds.values().removeIf(rows -> rows < Math.max(2, LEAST_HOLD * clock.samples()));
    if (holds.isEmpty()) {
      OutputRange range = task.referenceRange();
      return List.of(
          IntStream.range(0, references.size())
              .mapToObj(o -> (range.low(o) + range.high(o)) / 2)
              .toList());
    }
    List<List<Double>> chosen = new ArrayList<>(holds.keySet().stream().limit(1).toList());
    while (chosen.size() < Math.min(MOST, holds.size())) {
      chosen.add(
          Collections.max(holds.keySet(), Comparator.comparingDouble(it -> gap(it, chosen, task))));
    }
    return holds.keySet().stream().filter(chosen::contains).toList();
  }

  private static double gap(List<Double> point, List<List<Double>> others, ControlTask task) {
    double least = Double.POSITIVE_INFINITY;
    for (List<Double> other : others) {
      double sum = 0;
      for (int o = 0; o < point.size(); o++) {
        sum += Math.abs(point.get(o) - other.get(o)) / task.wiring().outputs().get(o).scale();
      }
      least = Math.min(least, sum);
    }
    return least;
  }
}
