package org.rokdeepc.study.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.commission.tune.PredictorSearch;
import org.rokdeepc.control.Method;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.batch.CaseTuning;
import org.rokdeepc.study.batch.MemoryBudget;
import org.rokdeepc.study.batch.Plants;
import org.rokdeepc.study.batch.StudyPlan;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.batch.Workers;
import org.rokdeepc.support.Errors;
import org.rokdeepc.task.ControlTask;
import org.rokdeepc.task.DataSource;

/**
 * The open-loop error of each entry's predictor on samples that it has not seen: other logs, the
 * end of the training log, or a new experiment on the plant for each repeat.
 */
public final class Prediction {
  private final StudyPlan plan;
  private final OptionalInt steps;
  private final OptionalInt stretches;
  private final Plants plants = new Plants();
  private final Consumer<String> warn;
  private final MemoryBudget memory = new MemoryBudget();
  private final List<CaseTrials> cases = new ArrayList<>();

  /**
   * For one run.
   *
   * @param steps how many samples each prediction covers; empty for all that there are
   * @param stretches how many to take from a log; by default a fifth of it, or all of another
   * @param warn is told what is doubtful about a log
   */
  public Prediction(
      StudyPlan plan, OptionalInt steps, OptionalInt stretches, Consumer<String> warn) {
    this.plan = plan;
    this.steps = steps;
    this.stretches = stretches;

    Set<String> said = ConcurrentHashMap.newKeySet();
    this.warn =
        warning -> {
          if (said.add(warning)) {
            warn.accept(warning);
          }
        };
  }

  /** Predicts from a lead-in, and then from the inputs alone. */
  public PredictionResult run(int threads, Progress progress) {
    try (plants) {
      List<Runnable> work = new ArrayList<>();
      plan.cases().forEach(one -> work.addAll(jobs(one, progress)));
      AtomicLong done = new AtomicLong();
      Queue<Runnable> jobs = new ConcurrentLinkedQueue<>();
      for (Runnable job : work) {
        jobs.add(
            () -> {
              job.run();
              progress.update("Predicting", done.incrementAndGet(), work.size());
            });
      }
      Workers.drain(jobs, threads);
      return result();
    }
  }

  /**
   * Without {@code compare}, auto, narx-mpc and a saved design are tested alone, and not the
   * paper's methods.
   */
  public static ScenarioSource withEntries(ScenarioSource source) {
    if (!source.compared().isEmpty()) {
      return source;
    }
    Scenario scenario = source.resolve();
    ControlTask task = scenario.task();
    boolean narx = !task.isPid() && task.settings().method() instanceof Method.NarxMpc;
    String name =
        scenario.saved().isPresent() ? "saved" : task.auto().hasType() ? "auto" : "narx-mpc";
    return narx || scenario.saved().isPresent()
        ? source.with("compare={%s: {}}".formatted(name), "compare")
        : source;
  }

  private List<Runnable> jobs(StudyPlan.Case one, Progress progress) {
    for (StudyPlan.Entry entry : one.entries()) {
      Errors.checkAt("compare." + entry.name(), entry.scenario()::requirePredictive);
    }
    int window =
        one.scenarios()
            .map(Scenario::task)
            .mapToInt(PredictorSearch::longestPastWindow)
            .max()
            .orElseThrow();
    TestSets sets = new TestSets(steps, stretches, window, warn);
    if (one.scenario().task().data() instanceof DataSource.Logged files) {
      TestSet set = sets.onLog(one.scenario(), files);
      CaseTrials trials = add(CaseTuning.onLog(one, set.training(), progress));
      return List.of(() -> trials.run(0, () -> set));
    }
    plants.check(List.of(one));
    StudyPlan.Case tuned = CaseTuning.onPlant(one, plants.of(one), false, progress);
    CaseTrials trials = add(tuned);
    return IntStream.range(0, plan.repeats())
        .<Runnable>mapToObj(
            repeat -> () -> trials.run(repeat, () -> fromPlant(tuned, repeat, sets)))
        .toList();
  }

  private CaseTrials add(StudyPlan.Case tuned) {
    CaseTrials trials =
        new CaseTrials(tuned, memory, cases.size() < StudyResult.MOST_PLOTTED_CASES);
    cases.add(trials);
    return trials;
  }

  private TestSet fromPlant(StudyPlan.Case one, int repeat, TestSets sets) {
    Scenario scenario = one.scenario().withSeed(one.seed(repeat));
    PlantModel plant = plants.of(one);
    TrainingData data = Designer.gather(scenario.task(), Optional.of(plant), Progress.NONE);
    Dataset training = data.dataset(scenario.wiring().inputDelay());
    TestSet set =
        scenario.validation().isPresent()
            ? sets.onValidation(scenario, training)
            : sets.onPlant(scenario, plant, training, plan.describeSeeds());
    return set.after(data.experiments().models());
  }

  private PredictionResult result() {
    String data =
        cases.stream().map(CaseTrials::basis).distinct().collect(Collectors.joining("; "));
    String basis =
        steps.isPresent()
            ? "Predictions of %s steps each, on %s.".formatted(steps.getAsInt(), data)
            : "A free run over %s.".formatted(data);
    Scenario scenario = plan.scenario();
    return new PredictionResult(
        new StudyResult(
            StudyResult.Kind.PREDICTION,
            scenario.name(),
            basis,
            cases.stream().map(CaseTrials::result).toList(),
            scenario::toYaml),
        cases.stream().map(CaseTrials::baseline).toList(),
        cases.get(0).rows());
  }
}
