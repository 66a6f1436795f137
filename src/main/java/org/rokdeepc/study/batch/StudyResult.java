package org.rokdeepc.study.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Event;
import org.rokdeepc.cosim.Family;
import org.rokdeepc.study.verdict.Verdict.Grade;
import org.rokdeepc.support.Median;

/**
 * Everything that a comparison or a test of predictors yields.
 *
 * @param name the scenario's file name without its extension
 * @param basis what the entries were judged on, as a sentence
 * @param cases one for each combination of the varied keys
 * @param scenarioYaml the text of the resolved scenario, given the folder in which it will lie
 */
public record StudyResult(
    Kind kind, String name, String basis, List<Case> cases, Function<Path, String> scenarioYaml) {
  /** The first repeat of so many cases has curves. */
  public static final int MOST_PLOTTED_CASES = 8;

  private static final int MOST_WARNINGS = 12;

  /** What the scores are. */
  public enum Kind {
    /** Realised costs of closed loops. */
    COMPARISON,
    /** Squared errors of open-loop predictions. */
    PREDICTION
  }

  /**
   * The entries for one combination of the varied keys.
   *
   * @param values from each varied key to its value, as typed
   */
  public record Case(
      Map<String, String> values, List<Entry> entries, List<Event> events, List<Channel> limits) {
    /** Such as "controller.horizon = 8"; empty when nothing is varied. */
    public String label() {
      return Family.label(values);
    }

    /** The entry that the others are set against. */
    public Entry baseline() {
      return entries.get(0);
    }

    /** Without the entries whose first run never began. */
    public Case plotted() {
      List<Entry> begun =
          entries.stream().filter(it -> !it.trials().get(0).curves().isEmpty()).toList();
      return new Case(values, begun, events, limits);
    }
  }

  /**
   * One entry of {@code compare} in one case.
   *
   * @param method the controller or the predictor in a few words
   * @param trials one for each repeat, in order
   * @param deviations of each output that was predicted; none in a comparison
   */
  public record Entry(
      String name, String method, List<Trial> trials, Map<String, Double> deviations) {
    /** 100·(1 − RMS error / the output's standard deviation), or NaN. */
    public double fitPercent(String output) {
      double deviation = deviations.getOrDefault(output, 0.0);
      return deviation > 0 ? 100 * (1 - medianRmsError(output) / deviation) : Double.NaN;
    }

    /** How many of the closed loops got each grade, the gravest first. */
    public SortedMap<Grade, Long> grades() {
      return trials.stream()
          .map(Trial::grade)
          .filter(Objects::nonNull)
          .collect(Collectors.groupingBy(grade -> grade, TreeMap::new, Collectors.counting()));
    }

    public Statistics statistics() {
      return Statistics.of(scores());
    }

    public Statistics.Difference minus(Entry other) {
      return Statistics.Difference.of(scores(), other.scores());
    }

    public double[] scores() {
      return trials.stream().mapToDouble(Trial::rankedScore).toArray();
    }

    /** The median of an error, which counts as infinite in a trial that did not complete. */
    public double medianError(ToDoubleFunction<Trial> error) {
      return Median.of(
          trials.stream()
              .mapToDouble(
                  trial -> trial.completed() ? error.applyAsDouble(trial) : trial.rankedScore())
              .toArray());
    }

    public double medianRmsError(String output) {
      return medianError(trial -> trial.rmsErrors().getOrDefault(output, Double.NaN));
    }

    /** The loops' figures together: medians, but the mean and the worst of the violations. */
    public Trial.Loop loop() {
      return new Trial.Loop(
          medianError(trial -> trial.loop().steadyErrorPercent()),
          medianError(trial -> trial.loop().overshootPercent()),
          medianError(trial -> trial.loop().settlingSeconds()),
          known(Trial.Loop::violationPercent).average().orElse(Double.NaN),
          known(Trial.Loop::largestViolation).max().orElse(Double.NaN),
          Median.of(known(Trial.Loop::medianSolveSeconds).toArray()),
          trials.stream().mapToInt(trial -> trial.loop().failedSolves()).sum());
    }

    private DoubleStream known(ToDoubleFunction<Trial.Loop> figure) {
      return trials.stream().map(Trial::loop).mapToDouble(figure).filter(x -> !Double.isNaN(x));
    }

    /** Later repeats would say much the same as the first, so of them only trouble is told. */
    private List<String> warnings() {
      List<String> warnings = new ArrayList<>(trials.get(0).warnings());
      List<Trial> lost = trials.stream().filter(trial -> !trial.completed()).toList();
      if (!lost.isEmpty()) {
        warnings.add(
            "%s of %s runs diverged. With seed %s, %s"
                .formatted(lost.size(), trials.size(), lost.get(0).seed(), lost.get(0).cause()));
      }
      int failedSolves = loop().failedSolves();
      if (failedSolves > trials.get(0).loop().failedSolves()) {
        warnings.add(failedSolves + " solves in all failed and held the last input.");
      }
      return warnings;
    }
  }

  public Stream<Entry> entries() {
    return cases.stream().flatMap(one -> one.entries().stream());
  }

  public List<String> variedKeys() {
    return List.copyOf(cases.get(0).values().keySet());
  }

  /** The names of the outputs, of all cases together. */
  public List<String> outputs() {
    return entries()
        .flatMap(entry -> entry.trials().get(0).rmsErrors().keySet().stream())
        .distinct()
        .toList();
  }

  public boolean isRepeated() {
    return entries().anyMatch(entry -> entry.trials().size() > 1);
  }

  /** Whether every run failed, so that there is nothing to compare. */
  public boolean isVoid() {
    return entries()
        .flatMap(entry -> entry.trials().stream())
        .allMatch(trial -> trial.outcome() == Trial.Outcome.FAILED);
  }

  /** Each once, behind the name of the first entry that has it. */
  public List<String> warnings() {
    Map<String, List<String>> places = new LinkedHashMap<>();
    for (Case one : cases) {
      for (Entry entry : one.entries()) {
        String place = entry.name() + (one.values().isEmpty() ? "" : " with " + one.label());
        for (String warning : entry.warnings()) {
          places.computeIfAbsent(warning, unused -> new ArrayList<>()).add(place);
        }
      }
    }
    List<String> lines = new ArrayList<>();
    places.forEach(
        (warning, at) -> {
          String others = at.size() > 1 ? " and " + (at.size() - 1) + " more" : "";
          lines.add(at.get(0) + others + ": " + warning);
        });
    if (lines.size() > MOST_WARNINGS) {
      int omitted = lines.size() - MOST_WARNINGS;
      lines.subList(MOST_WARNINGS, lines.size()).clear();
      lines.add(omitted + " more. runs.csv has the cause of each diverged run.");
    }
    return lines;
  }
}
