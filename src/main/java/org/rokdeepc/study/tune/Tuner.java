package org.rokdeepc.study.tune;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.PidTuner;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.scenario.Auto;
import org.rokdeepc.scenario.ControllerSpec;
import org.rokdeepc.scenario.DataSource;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.stage.AutoScaling;
import org.rokdeepc.study.stage.Stages;
import org.rokdeepc.study.tune.Tuning.PenaltyTrial;
import org.rokdeepc.study.tune.Tuning.PredictorTrial;
import org.rokdeepc.study.tune.Tuning.Search;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/**
 * Chooses a scenario's {@code auto} settings: the scaling, the predictor, then the penalties; or a
 * PID's loops.
 */
public final class Tuner {
  /** The paper's λk·γ². */
  private static final double PAPER_STIFFNESS = 1e4;

  private static final int PAPER_SAMPLES = 1500;

  /** A held-out error above this leaves more than half of the outputs' variance unexplained. */
  private static final double POOR_ERROR = 0.7;

  private static final String PID_TASK = "Tuning the PID";

  private final Dataset dataset;
  private final ExperimentLog experiments;
  private final Trainer trainer;
  private final Optional<PlantModel> plant;
  private final Progress progress;

  public Tuner(Dataset dataset, Trainer trainer, Optional<PlantModel> plant, Progress progress) {
    this(dataset, ExperimentLog.NONE, trainer, plant, progress);
  }

  /** For data with the log of its experiments. */
  public Tuner(
      Scenario scenario,
      TrainingData data,
      Trainer trainer,
      Optional<PlantModel> plant,
      Progress progress) {
    this(Stages.dataset(scenario, data), data.experiments(), trainer, plant, progress);
  }

  private Tuner(
      Dataset dataset,
      ExperimentLog experiments,
      Trainer trainer,
      Optional<PlantModel> plant,
      Progress progress) {
    this.experiments = experiments;
    this.dataset = dataset;
    this.trainer = trainer;
    this.plant = plant;
    this.progress = progress;
  }

  /** For a study with no other use for the plant. It is opened only if it helps. */
  public static Tuning tune(Scenario scenario, TrainingData data, Progress progress) {
    Dataset dataset = Stages.dataset(scenario, data);
    boolean helps = !scenario.auto().isEmpty() && Stages.needsPlant(scenario);
    try (PlantModel plant = helps ? scenario.openPlant() : null) {
      return new Tuner(
              dataset,
              data.experiments(),
              new Trainer(dataset),
              Optional.ofNullable(plant),
              progress)
          .tune(scenario);
    }
  }

  public Tuning tune(Scenario scenario) {
    if (scenario.auto().isEmpty()) {
      return new Tuning(
          scenario, scenario.auto(), Optional.empty(), Optional.empty(), 0, List.of());
    }
    try {
      Tuning tuning = choose(scenario);
      // Experiments that design themselves go by what is open, so a repeat must find it open too.
      // A PID that has its gains needs no experiments.
      boolean redesigns =
          scenario.data() instanceof DataSource.Designed && !scenario.auto().has(Auto.Key.LOOPS);
      return scenario.auto().hasType() || redesigns ? tuning.writtenAs(scenario) : tuning;
    } catch (InvalidInputException e) {
      throw e.at(scenario.file().toString());
    }
  }

  private Tuning choose(Scenario asked) {
    long start = System.nanoTime();
    Auto auto = asked.auto();
    Scenario scaled =
        AutoScaling.fromData(
            plant.map(model -> AutoScaling.beforeExcitation(asked, model)).orElse(asked), dataset);
    if (auto.hasType()) {
      Selection.Outcome chosen = new Selection(scaled, dataset, experiments, progress).run(plant);
      return new Tuning(
          scaled.withController(chosen.spec()),
          auto,
          Optional.empty(),
          Optional.empty(),
          (System.nanoTime() - start) * 1e-9,
          chosen.warnings(),
          Optional.of(chosen.choice()));
    }
    ControllerSettings settings = scaled.controller();
    if (scaled.spec() instanceof ControllerSpec.Pid pid && pid.learns()) {
      progress.update(PID_TASK, 0, 1);
      PidTuner.Tuned tuned =
          PidTuning.tuner(scaled, settings, plant).withPairs(pid.pairs()).tune(trainer);
      progress.update(PID_TASK, 1, 1);
      double seconds = (System.nanoTime() - start) * 1e-9;
      return new Tuning(
          scaled.withLoops(tuned.loops()),
          auto,
          Optional.empty(),
          Optional.empty(),
          seconds,
          tuned.warnings());
    }
    Optional<Search<PredictorTrial>> predictors = Optional.empty();
    // Both penalties are weighed against sums over the data, and so fade unless they grow with it.
    double growth = Math.max(1, Math.rint((double) dataset.samples() / PAPER_SAMPLES));
    double stiffness = growth * PAPER_STIFFNESS;
    if (auto.has(Auto.Key.PAST_WINDOW) || auto.hasKernel() || auto.has(Auto.Key.GAMMA)) {
      PredictorSearch search = new PredictorSearch(scaled, dataset, progress);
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
    if (open && plant.isPresent() && scaled.hasLoop()) {
      penalties =
          Optional.of(new PenaltySearch(scaled, plant.get(), trainer, progress).run(settings));
      settings = with(settings, penalties.get().winner().method());
    }
    return new Tuning(
        scaled.withChosen(settings),
        auto,
        predictors,
        penalties,
        (System.nanoTime() - start) * 1e-9,
        warnings(predictors, penalties));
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
