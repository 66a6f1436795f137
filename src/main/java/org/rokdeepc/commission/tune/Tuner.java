package org.rokdeepc.commission.tune;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rokdeepc.commission.tune.Tuning.PenaltyTrial;
import org.rokdeepc.commission.tune.Tuning.PredictorTrial;
import org.rokdeepc.commission.tune.Tuning.Search;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.PidTuner;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.task.Auto;
import org.rokdeepc.task.ControlTask;

/**
 * Chooses a task's {@code auto} settings: the scaling, the predictor, then the penalties; or a
 * PID's loops.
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

  private static final String MODEL_TASK = "Fitting the model";
  private static final String PID_TASK = "Tuning the PID";

  /** The task with its open offsets and scales chosen. */
  public ControlTask scaled(ControlTask task) {
    if (!task.hasOpenScaling()) {
      return task;
    }
    ControlTask placed = plant.map(model -> AutoScaling.beforeExcitation(task, model)).orElse(task);
    return AutoScaling.fromData(placed, trainer.data());
  }

  /** For a task of which nothing else is open. */
  public Tuning scaling(ControlTask task) {
    return Tuning.of(scaled(task), trainer, List.of()).answering(task.auto(), 0);
  }

  public Tuning tune(ControlTask asked) {
    long start = System.nanoTime();
    return choose(scaled(asked)).answering(asked.auto(), (System.nanoTime() - start) * 1e-9);
  }

  private Tuning choose(ControlTask task) {
    if (!task.learns()) {
      return Tuning.of(task, trainer, List.of());
    }
    if (task.auto().hasType()) {
      return new Selection(task, trainer, experiments, progress).run(plant);
    }
    if (task.settings().method().formulation().readsWindows()) {
      return tuneWindows(task);
    }
    progress.update(MODEL_TASK, 0, 1);
    Trainer modelled =
        trainer.withModel(Identification.fits(task, trainer.data(), List.of()).get(0));
    progress.update(MODEL_TASK, 1, 1);
    return task.isPid() ? tunePid(task, modelled) : Tuning.of(task, modelled, List.of());
  }

  private Tuning tunePid(ControlTask task, Trainer modelled) {
    progress.update(PID_TASK, 0, 1);
    PidTuner.Tuned tuned = PidTuning.tuner(task, plant).tune(modelled);
    progress.update(PID_TASK, 1, 1);
    return Tuning.of(
        task.withController(task.settings(), tuned.loops()), modelled, tuned.warnings());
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
      settings = with(settings, method.withPenalties(Map.of(Auto.Key.LAMBDA_K.word(), lambdaK)));
    }
    Double lambdaG = settings.method().penalties().get(Auto.Key.LAMBDA_G.word());
    if (auto.has(Auto.Key.LAMBDA_G) && lambdaG != null) {
      settings =
          with(
              settings,
              settings.method().withPenalties(Map.of(Auto.Key.LAMBDA_G.word(), growth * lambdaG)));
    }
    Optional<Search<PenaltyTrial>> penalties = Optional.empty();
    boolean open = auto.has(Auto.Key.LAMBDA_K) || auto.has(Auto.Key.LAMBDA_G);
    if (open && plant.isPresent() && task.hasLoop()) {
      penalties =
          Optional.of(new PenaltySearch(task, plant.get(), trainer, progress).run(settings));
      settings = with(settings, penalties.get().winner().method());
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
        settings
            .method()
            .kernelized()
            .<Method>map(old -> old.withPredictor(chosen.kernel(), chosen.gamma()))
            .orElse(settings.method());

    return settings.toBuilder().method(method).pastWindow(chosen.pastWindow()).build();
  }

  private static ControllerSettings with(ControllerSettings settings, Method method) {
    return settings.toBuilder().method(method).build();
  }
}
