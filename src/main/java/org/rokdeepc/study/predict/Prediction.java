package org.rokdeepc.study.predict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Predictor;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.TrainingData;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.scenario.DataSource;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.batch.CaseTuning;
import org.rokdeepc.study.batch.MemoryBudget;
import org.rokdeepc.study.batch.Plants;
import org.rokdeepc.study.batch.StudyPlan;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.batch.Trial;
import org.rokdeepc.study.batch.Workers;
import org.rokdeepc.study.stage.Stages;
import org.rokdeepc.study.tune.PredictorSearch;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.RunFailedException;

/**
 * The open-loop error of each entry's predictor on samples that it has not seen: a new experiment
 * on the plant for each repeat, or stretches held out from the end of a log.
 */
public final class Prediction {
  /** The plant is excited for so long first, so that no prediction starts from rest. */
  private static final int LEAD_IN_SAMPLES = 50;

  /** Data to train on, and what to predict then. */
  private record Task(Dataset training, List<Stretch> stretches) {}

  private final StudyPlan plan;
  private final int steps;
  private final OptionalInt stretches;
  private final Plants plants;
  private final MemoryBudget memory = new MemoryBudget();
  private final Set<String> bases = new LinkedHashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<StudyPlan.Case> tunedCases = new ArrayList<>();

  /** By case and entry, and then by repeat. */
  private final List<List<Map<Integer, List<Trial>>>> trials = new ArrayList<>();

  private Prediction(StudyPlan plan, int steps, OptionalInt stretches, Plants plants) {
    this.plan = plan;
    this.steps = steps;
    this.stretches = stretches;
    this.plants = plants;
  }

  /**
   * Predicts so many steps ahead, a horizon at a time and from its own predictions.
   *
   * @param stretches how many to hold out from a log; by default a fifth of it
   * @param warn is told what is doubtful about a log
   */
  public static StudyResult run(
      StudyPlan plan,
      int steps,
      OptionalInt stretches,
      int threads,
      Progress progress,
      Consumer<String> warn) {
    try (Plants plants = new Plants()) {
      Prediction prediction = new Prediction(plan, steps, stretches, plants);
      List<Runnable> work = new ArrayList<>();
      plan.cases().forEach(one -> work.addAll(prediction.jobs(one, progress)));
      prediction.warnings.stream().distinct().forEach(warn);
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
      return prediction.result();
    }
  }

  private List<Runnable> jobs(StudyPlan.Case one, Progress progress) {
    one.entries().forEach(Prediction::requirePredictor);
    int index = trials.size();
    trials.add(
        one.entries().stream()
            .<Map<Integer, List<Trial>>>map(entry -> new ConcurrentSkipListMap<>())
            .toList());
    boolean plotted = index < StudyResult.MOST_PLOTTED_CASES;
    if (one.scenario().data() instanceof DataSource.Logged) {
      Task task = fromLog(one, plotted);
      tunedCases.add(CaseTuning.onLog(one, task.training(), progress));
      return List.of(() -> test(index, 0, () -> task));
    }
    plants.check(List.of(one));
    StudyPlan.Case tuned = CaseTuning.onPlant(one, plants.of(one), false, progress);
    tunedCases.add(tuned);
    bases.add("fresh experiments, against the true outputs, " + plan.describeSeeds());
    return IntStream.range(0, plan.repeats())
        .<Runnable>mapToObj(
            repeat ->
                () -> test(index, repeat, () -> fromPlant(tuned, repeat, plotted && repeat == 0)))
        .toList();
  }

  private static void requirePredictor(StudyPlan.Entry entry) {
    try {
      entry.scenario().requireTrainable();
    } catch (InvalidInputException e) {
      throw e.at("compare." + entry.name());
    }
  }

  private Task fromLog(StudyPlan.Case one, boolean plotted) {
    Scenario scenario = one.scenario();
    TrainingData log = Stages.gatherData(scenario, Progress.NONE);
    warnings.addAll(log.warnings());
    HeldOut split =
        HeldOut.of(Stages.dataset(scenario, log), longestWindow(one) + steps, stretches);
    bases.add("held-out data, against the logged outputs: " + split.description());
    List<Stretch> tests = new ArrayList<>();
    for (Experiment part : split.stretches()) {
      tests.add(
          new Stretch(part, part, steps, one.seed(0), name -> "", plotted && tests.isEmpty()));
    }
    return new Task(split.training(), tests);
  }

  private Task fromPlant(StudyPlan.Case one, int repeat, boolean plotted) {
    long seed = one.seed(repeat);
    Scenario scenario = one.source().withSeed(seed).resolve();
    PlantModel plant = plants.of(one);
    Dataset training = Stages.dataset(scenario, Stages.gatherData(scenario, plant, Progress.NONE));
    Wiring noisy = scenario.wiring();
    Wiring exact =
        new Wiring(
            noisy.inputs(),
            noisy.outputs(),
            noisy.disturbances(),
            Collections.nCopies(noisy.noiseVariances().size(), 0.0),
            noisy.recorded(),
            noisy.inputDelay());
    TrainingData.Plan usual = ((DataSource.Excited) scenario.data()).plan();
    int samples = Math.max(LEAD_IN_SAMPLES, longestWindow(one)) + steps + noisy.inputDelay();
    Script script =
        new Script(
            usual.script().clock().withSamples(samples), usual.script().startValues(), List.of());
    TrainingData.Plan fresh = new TrainingData.Plan(script, usual.excitation(), 1);
    // The complement is no other repeat's seed. It excites alike with and without noise.
    List<Experiment> both =
        Stream.of(noisy, exact)
            .map(wiring -> TrainingData.collect(plant, wiring, fresh, ~seed, Progress.NONE))
            .map(data -> Stages.dataset(scenario, data).experiments().get(0))
            .toList();
    return new Task(
        training,
        List.of(new Stretch(both.get(0), both.get(1), steps, seed, plant::unit, plotted)));
  }

  private void test(int caseIndex, int repeat, Supplier<Task> source) {
    StudyPlan.Case one = tunedCases.get(caseIndex);
    List<Map<Integer, List<Trial>>> found = trials.get(caseIndex);
    try {
      Task task = source.get();
      Trainer trainer = new Trainer(task.training());
      for (int i = 0; i < found.size(); i++) {
        StudyPlan.Entry entry = one.entries().get(i);
        Map<Integer, List<Trial>> byRepeat = found.get(i);
        memory.spend(
            entry.scenario().controller(),
            task.training().samples(),
            () -> byRepeat.put(repeat, test(one, entry, repeat, task, trainer)));
      }
    } catch (RunFailedException e) {
      for (int i = 0; i < found.size(); i++) {
        found.get(i).putIfAbsent(repeat, List.of(one.unstarted(one.entries().get(i), repeat, e)));
      }
    }
  }

  private static List<Trial> test(
      StudyPlan.Case one, StudyPlan.Entry entry, int repeat, Task task, Trainer trainer) {
    ControllerSettings settings = entry.source().withSeed(one.seed(repeat)).resolve().controller();
    try {
      Predictor predictor = trainer.predictor(settings);
      return task.stretches().stream()
          .map(stretch -> stretch.test(predictor, settings, task.training()))
          .toList();
    } catch (InvalidInputException e) {
      return List.of(one.unstarted(entry, repeat, e));
    }
  }

  private StudyResult result() {
    List<StudyResult.Case> cases = new ArrayList<>();
    for (StudyPlan.Case one : tunedCases) {
      List<StudyResult.Entry> entries = new ArrayList<>();
      for (StudyPlan.Entry entry : one.entries()) {
        Map<Integer, List<Trial>> byRepeat = trials.get(cases.size()).get(entries.size());
        entries.add(
            new StudyResult.Entry(
                entry.name(),
                entry.noting(entry.scenario().controller().method().design().predictorLabel()),
                byRepeat.values().stream().flatMap(List::stream).toList()));
      }
      cases.add(new StudyResult.Case(one.values(), entries, List.of(), List.of()));
    }
    String basis =
        "Squared error summed over %s predicted steps of %s."
            .formatted(steps, String.join("; ", bases));
    Scenario scenario = plan.scenario();
    return new StudyResult(
        StudyResult.Kind.PREDICTION, scenario.name(), basis, cases, scenario::toYaml);
  }

  private static int longestWindow(StudyPlan.Case one) {
    return one.scenarios().mapToInt(PredictorSearch::longestPastWindow).max().orElseThrow();
  }
}
