package org.rokdeepc.study.predict;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.Predictor;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.ModelSource;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.survey.Arx;
import org.rokdeepc.data.survey.DataCheck;
import org.rokdeepc.study.batch.MemoryBudget;
import org.rokdeepc.study.batch.StudyPlan;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.batch.Trial;
import org.rokdeepc.study.predict.Scorer.Scores;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.RunFailedException;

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
      entries.add(
          entry(
              entries.size(),
              entry.name(),
              entry.noting(label + models.getOrDefault(entry.name(), ""))));
    }
    return new StudyResult.Case(one.values(), entries, List.of(), List.of());
  }

  StudyResult.Entry baseline() {
    int order = repeats.values().iterator().next().arxOrder();
    return entry(
        one.entries().size(),
        baselineName(),
        "linear ARX model of order " + order + ", by least squares");
  }

  private Repeat test(int repeat, TestSet set) {
    Trainer trainer = new Trainer(set.training());
    boolean kept = plotted && repeat == 0;
    Map<String, Scores> scores = new LinkedHashMap<>();
    for (StudyPlan.Entry entry : one.entries()) {
      Scorer scorer = new Scorer(set, entry.scenario(), one.seed(repeat), kept);
      memory.spend(
          entry.scenario().controller(),
          set.training().samples(),
          () -> scores.put(entry.name(), test(entry, repeat, trainer, scorer)));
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

  private Scores test(StudyPlan.Entry entry, int repeat, Trainer trainer, Scorer scorer) {
    ControllerSettings asked = entry.source().withSeed(one.seed(repeat)).resolve().controller();
    try {
      ControllerSettings settings =
          withModel(
              asked,
              scorer.set(),
              repeat == 0 ? label -> models.put(entry.name(), ": " + label) : label -> {});
      Predictor predictor = trainer.predictor(settings);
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

  /** narx-mpc and auto get the model that a run would give them. */
  private ControllerSettings withModel(
      ControllerSettings settings, TestSet set, Consumer<String> label) {
    if (!(settings.method() instanceof Method.NarxMpc method)) {
      return settings;
    }
    Samples samples = Samples.of(set.training());
    Wiring wiring = one.scenario().wiring();
    new DataCheck(set.training(), wiring.inputNames(), wiring.outputNames()).requireFittable();
    Fit fit = method.model().fits(samples, wiring.inputs().size(), set.earlier()).get(0);
    label.accept(fit.model().label());
    return settings.toBuilder()
        .method(new Method.NarxMpc(new ModelSource.Given(fit), method.caution(), method.agility()))
        .build();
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
