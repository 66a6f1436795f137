package org.rokdeepc.study.compare;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.study.batch.StudyPlan;

/**
 * Runs of a comparison that have the same data and the same Gram matrix. One thread does them in a
 * row, and decomposes that matrix once.
 *
 * @param dataSet alike for the batches that have the same data
 */
record Batch(int dataSet, int repeat, List<Cell> cells) {
  /**
   * One entry in one case.
   *
   * @param settings the fingerprint of all that its runs depend on but their seeds
   */
  record Cell(StudyPlan.Case owner, StudyPlan.Entry entry, String settings, boolean plotted) {
    boolean isPlottedIn(int repeat) {
      return plotted && repeat == 0;
    }
  }

  /** All runs, repeat by repeat. The order depends on the study alone, since shards rest on it. */
  static List<Batch> of(List<Cell> cells, int repeats) {
    List<Collection<List<Cell>>> byData =
        grouped(cells, cell -> cell.owner().valuesOf(Batch::mayBearOnData)).stream()
            .map(sameData -> grouped(sameData, Batch::gramMatrix))
            .toList();
    List<Batch> batches = new ArrayList<>();
    int dataSet = 0;
    for (int repeat = 0; repeat < repeats; repeat++) {
      for (Collection<List<Cell>> sameData : byData) {
        for (List<Cell> sameMatrix : sameData) {
          batches.add(new Batch(dataSet, repeat, sameMatrix));
        }
        dataSet++;
      }
    }
    return batches;
  }

  Batch keeping(Predicate<Cell> wanted) {
    return new Batch(dataSet, repeat, cells.stream().filter(wanted).toList());
  }

  /** In at most so many parts, each of which has to decompose the matrix for itself. */
  Stream<Batch> split(int mostParts) {
    int size = cells.size();
    int parts = Math.min(mostParts, size);
    return IntStream.range(0, parts)
        .mapToObj(part -> cells.subList(part * size / parts, (part + 1) * size / parts))
        .map(some -> new Batch(dataSet, repeat, some));
  }

  private static boolean mayBearOnData(String key) {
    return !key.startsWith("controller") && !key.startsWith("compare");
  }

  private static Object gramMatrix(Cell cell) {
    ControllerSettings settings = cell.entry().scenario().controller();
    return settings.method() instanceof Method.Kernelized method
        ? List.of(
            method.kernel(),
            settings.pastWindow(),
            settings.horizon(),
            settings.dataMatrix(),
            settings.lowRank())
        : cell.settings();
  }

  private static Collection<List<Cell>> grouped(List<Cell> cells, Function<Cell, Object> key) {
    return cells.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }
}
