package org.rokdeepc.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.scenario.Auto;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.Tuning.PenaltyTrial;
import org.rokdeepc.study.Tuning.PredictorTrial;
import org.rokdeepc.study.Tuning.Search;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/** Chooses a scenario's {@code auto} settings: the scaling, the predictor, then the penalties. */
final class Tuner {
  /** The paper's λk·γ². */
  private static final double PAPER_STIFFNESS = 1e4;

  /** A held-out error above this leaves more than half of the outputs' variance unexplained. */
  private static final double POOR_ERROR = 0.7;

  private final Dataset dataset;
  private final Trainer trainer;
  private final Optional<PlantModel> plant;
  private final Progress progress;

  Tuner(Dataset dataset, Trainer trainer, Optional<PlantModel> plant, Progress progress) {
    this.dataset = dataset;
    this.trainer = trainer;
    this.plant = plant;
    this.progress = progress;
  }

  Tuning tune(Scenario scenario) {
    if (scenario.auto().isEmpty()) {
      return new Tuning(
          scenario, scenario.auto(), Optional.empty(), Optional.empty(), 0, List.of());
    }
    try {
      return choose(scenario);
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
    ControllerSettings settings = scaled.controller();
    Optional<Search<PredictorTrial>> predictors = Optional.empty();
    double stiffness = PAPER_STIFFNESS;
    if (auto.has(Auto.Key.PAST_WINDOW) || auto.hasKernel() || auto.has(Auto.Key.GAMMA)) {
      PredictorSearch search = new PredictorSearch(scaled, dataset, progress);
      predictors = Optional.of(search.run());
      settings = with(settings, predictors.get().winner());
      stiffness = Math.max(stiffness, search.leastStiffness(predictors.get().winner().error()));
    }
    if (auto.has(Auto.Key.LAMBDA_K) && settings.method() instanceof Method.RoKDeePC method) {
      double lambdaK = Ladder.value(stiffness, method.gamma(), -2);
      settings = with(settings, PenaltySearch.with(method, lambdaK, method.lambdaG()));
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
    Method method = settings.method();
    if (method instanceof Method.RoKDeePC old) {
      method =
          new Method.RoKDeePC(
              chosen.kernel(), chosen.gamma(), old.lambdaK(), old.lambdaG(), old.rho2());
    } else if (method instanceof Method.RobustRoKDeePC old) {
      method =
          new Method.RobustRoKDeePC(
              chosen.kernel(), chosen.gamma(), old.lambdaK(), old.rho1(), old.rho2());
    } else if (method instanceof Method.KernelMpc) {
      method = new Method.KernelMpc(chosen.kernel(), chosen.gamma());
    }
    return settings.toBuilder().method(method).pastWindow(chosen.pastWindow()).build();
  }

  private static ControllerSettings with(ControllerSettings settings, Method method) {
    return settings.toBuilder().method(method).build();
  }
}
