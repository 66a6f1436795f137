package org.rokdeepc.study.predict;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Predictor;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.survey.Arx;
import org.rokdeepc.design.Design;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.batch.MemoryBudget;
import org.rokdeepc.study.batch.StudyPlan;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.batch.Trial;
import org.rokdeepc.study.predict.Scorer.Scores;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.RunFailedException;
import org.rokdeepc.task.Auto;
import org.rokdeepc.task.ControlTask;

/** Trains and tests the predictors of one case, and an ARX model. Repeats may run at once. */
final class CaseTrials {
  /**
   * @param scores for each entry, and then for the ARX model
   */
  private record Repeat(List<Scores> scores, Map<String, Double> deviations, int arxOrder) {}

  private final StudyPlan.Case one;
  private final MemoryBudget memory;
  private final boolean plotted;
  private final Map<Integer, Repeat> repeats = new ConcurrentSkipListMap<>();
  private final Map<String, String> models = new ConcurrentSkipListMap<>();
  private volatile PredictedRows rows = PredictedRows.NONE;
  private volatile String basis = "";

  CaseTrials(StudyPlan.Case one, MemoryBudget memory, boolean plotted) {
    this.one = one;
    this.memory = memory;
    this.plotted = plotted;
  }

  void run(int repeat, Supplier<TestSet> source) {
    try {
      repeats.put(repeat, test(repeat, source.get()));
    } catch (RunFailedException e) {
      List<Scores> none =
          new ArrayList<>(
              one.entries().stream().map(entry -> unstarted(entry, repeat, e)).toList());
      none.add(none.get(0));
      repeats.put(repeat, new Repeat(none, Map.of(), 0));
    }
  }

  String basis() {
    return basis;
  }

  PredictedRows rows() {
    return rows;
  }

  StudyResult.Case result() {
    List<StudyResult.Entry> entries = new ArrayList<>();
    for (StudyPlan.Entry entry : one.entries()) {
      String label = entry.scenario().controller().method().formulation().predictorLabel();
      String method = entry.noting(label + models.getOrDefault(entry.name(), ""));
      entries.add(entry(entries.size(), entry.name(), method));
    }
    return new StudyResult.Case(one.values(), entries, List.of(), List.of());
  }

  StudyResult.Entry baseline() {
    int order = repeats.values().iterator().next().arxOrder();
    String method = "linear ARX model of order " + order + ", by least squares";
    return entry(one.entries().size(), baselineName(), method);
  }

  private Repeat test(int repeat, TestSet set) {
    Designer designer = Designer.onSamples(set.training(), set.earlier(), Progress.NONE);
    boolean kept = plotted && repeat == 0;
    Map<String, Scores> scores = new LinkedHashMap<>();
    for (StudyPlan.Entry entry : one.entries()) {
      Scorer scorer = new Scorer(set, entry.scenario(), one.seed(repeat), kept);
      memory.spend(
          entry.scenario().controller(),
          set.training().samples(),
          () -> scores.put(entry.name(), test(entry, repeat, designer, scorer)));
    }
    Scorer scorer = new Scorer(set, one.scenario(), one.seed(repeat), kept);
    Arx arx = Arx.fit(set.training());
    scores.put(
        baselineName(),
        scorer.score(
            next ->
                arx.predict(
                    next.leadIn().inputs(), next.leadIn().outputs(), next.truth().inputs())));
    basis = set.basis();
    if (kept) {
      Map<String, List<double[][]>> predicted = new LinkedHashMap<>();
      scores.forEach((name, score) -> predicted.put(name, score.predicted()));
      rows = PredictedRows.of(set, one.scenario().wiring(), predicted);
    }
    return new Repeat(List.copyOf(scores.values()), scorer.deviations(), arx.order());
  }

  private Scores test(StudyPlan.Entry entry, int repeat, Designer designer, Scorer scorer) {
    Scenario scenario = entry.scenario().withSeed(one.seed(repeat));
    // A predictor has no use for a longer horizon.
    ControlTask task = scenario.task().withAuto(scenario.task().auto().without(Auto.Key.HORIZON));
    try {
      Design design = scenario.requireDesigned().design(task, designer).design();
      if (repeat == 0) {
        design.model().ifPresent(fit -> models.put(entry.name(), ": " + fit.model().label()));
      }
      ControllerSettings settings = design.settings();
      Predictor predictor = design.predictor();
      boolean windows = settings.method().formulation().readsWindows();
      return scorer.score(
          next -> {
            int known = next.leadIn().length();
            Experiment past =
                next.leadIn().slice(windows ? known - settings.pastWindow() : 0, known);
            return predictor.predict(past.inputs(), past.outputs(), next.truth().inputs());
          });
    } catch (InvalidInputException e) {
      return unstarted(entry, repeat, e);
    }
  }

  private Scores unstarted(StudyPlan.Entry entry, int repeat, RuntimeException cause) {
    return new Scores(List.of(one.unstarted(entry, repeat, cause)), List.of());
  }

  private StudyResult.Entry entry(int index, String name, String method) {
    List<Trial> trials =
        repeats.values().stream()
            .flatMap(repeat -> repeat.scores().get(index).trials().stream())
            .toList();
    Map<String, Double> deviations =
        repeats.values().stream()
            .flatMap(repeat -> repeat.deviations().entrySet().stream())
            .collect(
                Collectors.groupingBy(
                    Map.Entry::getKey, Collectors.averagingDouble(Map.Entry::getValue)));
    return new StudyResult.Entry(name, method, trials, deviations);
  }

  private String baselineName() {
    boolean taken = one.entries().stream().anyMatch(entry -> entry.name().equalsIgnoreCase("ARX"));
    return taken ? "ARX baseline" : "ARX";
  }
}
