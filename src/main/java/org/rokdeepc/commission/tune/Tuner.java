package org.rokdeepc.commission.tune;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rokdeepc.commission.tune.Tuning.PenaltyTrial;
import org.rokdeepc.commission.tune.Tuning.PredictorTrial;
import org.rokdeepc.commission.tune.Tuning.Search;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.PidTuner;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.identify.Feedthrough;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.task.Auto;
import org.rokdeepc.task.ControlTask;

/**
 * Chooses a task's {@code auto} settings: the predictor, then the penalties; or a PID's loops.
 *
 * @param experiments which gave the trainer's data
 */
public record Tuner(
    Trainer trainer, ExperimentLog experiments, Optional<PlantModel> plant, Progress progress) {
  /** The paper's λk·γ². */
  private static final double PAPER_STIFFNESS = 1e4;

  private static final int PAPER_SAMPLES = 1500;

  /** A held-out error above this leaves more than half of the outputs' variance unexplained. */
  private static final double POOR_ERROR = 0.7;

  /** For a task whose scaling is chosen. */
  public Tuning tune(ControlTask task) {
    if (!task.learns()) {
      return Tuning.of(task, trainer, List.of());
    }
    if (task.auto().hasType()) {
      return new Selection(withFeedthrough(task), trainer, experiments, progress).run(plant);
    }
    if (task.settings().method().formulation().readsWindows()) {
      return tuneWindows(task);
    }
    List<Fit> fits =
        progress.during(
            "Fitting the model", () -> Identification.fits(task, trainer.data(), List.of()));
    Trainer modelled = trainer.withModel(fits.get(0));
    if (!task.isPid()) {
      return Tuning.of(task, modelled, List.of());
    }
    PidTuner.Tuned tuned = progress.during("Tuning the PID", () -> pid(task, plant, modelled));
    return Tuning.of(
        task.withController(task.settings(), tuned.loops()), modelled, tuned.warnings());
  }

  /**
   * Tuning knows the range of the run's references and its noise, but not their course or events.
   */
  static PidTuner.Tuned pid(ControlTask task, Optional<PlantModel> plant, Trainer modelled) {
    Wiring wiring = task.wiring();
    int p = wiring.outputs().size();
    OutputRange references = task.referenceRange();
    Set<String> excited = new HashSet<>(wiring.disturbanceNames());
    excited.removeIf(
        name -> !task.experiments() || plant.filter(it -> it.isExcitable(name)).isEmpty());
    return new PidTuner(task.settings(), task.sampleTimeSeconds())
        .withNoiseVariances(DoubleArrays.of(p, wiring.noiseVariances()::get))
        .withSteadyDisturbances(excited)
        .withPairs(task.pairs())
        .withReferences(DoubleArrays.of(p, references::low), DoubleArrays.of(p, references::high))
        .tune(modelled);
  }

  /** Only of a disturbance with a forecast is it sure that it is a cause, and no effect. */
  private ControlTask withFeedthrough(ControlTask task) {
    List<String> names = task.wiring().causeNames();
    List<String> found =
        task.run().goal().forecasts().keySet().stream()
            .filter(name -> Feedthrough.isIn(trainer.data(), names.indexOf(name)))
            .toList();
    return found.isEmpty() || !task.settings().feedthrough().isEmpty()
        ? task
        : task.with(task.settings().toBuilder().feedthrough(found).build());
  }

  private Tuning tuneWindows(ControlTask task) {
    Auto auto = task.auto();
    Dataset dataset = trainer.data();
    ControllerSettings settings = task.settings();
    Optional<Search<PredictorTrial>> predictors = Optional.empty();
    // Both penalties are weighed against sums over the data, and so fade unless they grow with it.
    double growth = Math.max(1, Math.rint((double) dataset.samples() / PAPER_SAMPLES));
    double stiffness = growth * PAPER_STIFFNESS;
    if (auto.has(Auto.Key.PAST_WINDOW) || auto.hasKernel() || auto.has(Auto.Key.GAMMA)) {
      PredictorSearch search = new PredictorSearch(task, dataset, progress);
      predictors = Optional.of(search.run());
      settings = with(settings, predictors.get().winner());
      stiffness = Math.max(stiffness, search.leastStiffness(predictors.get().winner().error()));
    }
    if (auto.has(Auto.Key.LAMBDA_K) && settings.method() instanceof Method.Kernelized method) {
      double lambdaK = Ladder.value(stiffness, method.gamma(), -2);
      settings = with(settings, Auto.Key.LAMBDA_K, lambdaK);
    }
    Double lambdaG = settings.method().penalties().get(Auto.Key.LAMBDA_G.word());
    if (auto.has(Auto.Key.LAMBDA_G) && lambdaG != null) {
      settings = with(settings, Auto.Key.LAMBDA_G, growth * lambdaG);
    }
    Optional<Search<PenaltyTrial>> penalties = Optional.empty();
    boolean open = auto.has(Auto.Key.LAMBDA_K) || auto.has(Auto.Key.LAMBDA_G);
    if (open && plant.isPresent() && task.hasLoop()) {
      penalties =
          Optional.of(new PenaltySearch(task, plant.get(), trainer, progress).run(settings));
      settings = settings.toBuilder().method(penalties.get().winner().method()).build();
    }
    return new Tuning(
        task.withController(settings, List.of()),
        trainer,
        auto,
        predictors,
        penalties,
        0,
        warnings(predictors, penalties),
        Optional.empty());
  }

  private static List<String> warnings(
      Optional<Search<PredictorTrial>> predictors, Optional<Search<PenaltyTrial>> penalties) {
    List<String> warnings = new ArrayList<>();
    double error = predictors.map(search -> search.winner().error()).orElse(0.0);
    if (error > POOR_ERROR) {
      warnings.add(
          "even the best predictor errs by %s%% of the outputs' standard deviation. Excite the plant harder or more slowly, or check that these inputs drive these outputs."
              .formatted(Numbers.rounded(100 * error, 3)));
    }
    if (penalties.filter(search -> Double.isInfinite(search.winner().cost())).isPresent()) {
      warnings.add(
          "the plant failed in every trial run, so the cost could not choose the penalties. Bound the inputs, or ask for smaller steps.");
    }
    return List.copyOf(warnings);
  }

  private static ControllerSettings with(ControllerSettings settings, PredictorTrial chosen) {
    Method method =
        settings.method() instanceof Method.Kernelized old
            ? old.withPredictor(chosen.kernel(), chosen.gamma())
            : settings.method();

    return settings.toBuilder().method(method).pastWindow(chosen.pastWindow()).build();
  }

  private static ControllerSettings with(
      ControllerSettings settings, Auto.Key penalty, double value) {
    Method method = settings.method().withPenalties(Map.of(penalty.word(), value));
    return settings.toBuilder().method(method).build();
  }
}
