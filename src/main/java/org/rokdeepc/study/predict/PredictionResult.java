package org.rokdeepc.study.predict;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.batch.StudyResult.Case;
import org.rokdeepc.study.batch.StudyResult.Entry;

/**
 * Everything that a test of predictors yields.
 *
 * @param study the entries of {@code compare}
 * @param baselines the ARX model of each case
 * @param rows of the first case and its first repeat
 */
public record PredictionResult(StudyResult study, List<Entry> baselines, PredictedRows rows) {
  /** For tables and plots: entries that share a predictor as one, and then the ARX model. */
  public StudyResult shown() {
    Map<Integer, List<Integer>> groups = new LinkedHashMap<>();
    int count = study.cases().stream().mapToInt(one -> one.entries().size()).max().orElseThrow();
    for (int i = 0; i < count; i++) {
      int index = i;
      int first = IntStream.range(0, i).filter(other -> share(other, index)).findFirst().orElse(i);
      groups.computeIfAbsent(first, unused -> new ArrayList<>()).add(i);
    }
    List<Case> cases = new ArrayList<>();
    for (Case one : study.cases()) {
      List<Entry> entries = new ArrayList<>();
      groups.values().stream()
          .filter(group -> group.get(0) < one.entries().size())
          .forEach(group -> entries.add(merged(group.stream().map(one.entries()::get).toList())));
      entries.add(baselines.get(cases.size()));
      cases.add(new Case(one.values(), entries, one.events(), one.limits()));
    }
    return new StudyResult(study.kind(), study.name(), study.basis(), cases, study.scenarioYaml());
  }

  private boolean share(int a, int b) {
    return study.cases().stream()
        .map(Case::entries)
        .allMatch(
            entries -> b < entries.size() && errors(entries.get(a)).equals(errors(entries.get(b))));
  }

  /** Only the same predictor errs alike to the last digit. */
  private static List<Object> errors(Entry entry) {
    return entry.trials().stream()
        .<Object>map(trial -> Double.isFinite(trial.score()) ? trial.rmsErrors() : entry.method())
        .toList();
  }

  private static Entry merged(List<Entry> alike) {
    Entry first = alike.get(0);
    String name = alike.stream().map(Entry::name).collect(Collectors.joining(", "));
    return new Entry(name, first.method(), first.trials(), first.deviations());
  }
}
