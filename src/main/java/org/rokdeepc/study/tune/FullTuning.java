package org.rokdeepc.study.tune;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.stage.AutoScaling;
import org.rokdeepc.study.stage.Commissioned;
import org.rokdeepc.study.stage.Stages;
import org.rokdeepc.support.InvalidInputException;

/** Chooses every setting of a scenario that can be chosen, whatever value its file gives it. */
public final class FullTuning {
  private FullTuning() {}

  /**
   * Values set by an override stay. So do offsets and scales, which give the weights their meaning,
   * unless they are {@code auto}, or left out for a signal that is far from per-unit size.
   *
   * @throws InvalidInputException if the FMU or the data cannot be used
   */
  public static Tuning run(Scenario scenario, Progress progress) {
    scenario.requireTunable();
    if (!Stages.needsPlant(scenario)) {
      return run(scenario, Stages.gatherData(scenario, progress), Optional.empty(), progress);
    }
    try (PlantModel plant = scenario.openPlant()) {
      TrainingData data = Stages.gatherData(scenario, plant, progress);
      return run(scenario, data, Optional.of(plant), progress);
    }
  }

  private static Tuning run(
      Scenario scenario, TrainingData data, Optional<PlantModel> plant, Progress progress) {
    Dataset dataset = Stages.dataset(scenario, data);
    Trainer trainer = new Trainer(dataset);
    Scenario open = scenario.opened(AutoScaling.unscaled(scenario, dataset));
    if (open.auto().isEmpty()) {
      throw new InvalidInputException(
          "--set fixes every setting that tune could choose. Leave at least one out.");
    }
    Tuning tuning = new Tuner(scenario, data, trainer, plant, progress).tune(open);
    List<String> warnings = new ArrayList<>(tuning.scenario().warnings());
    warnings.addAll(data.warnings());
    try (Commissioned ready = Commissioned.of(tuning.scenario(), () -> trainer)) {
      warnings.addAll(ready.warnings().get());
    }
    warnings.addAll(tuning.warnings());
    return new Tuning(
        tuning.scenario(),
        tuning.asked(),
        tuning.predictors(),
        tuning.penalties(),
        tuning.seconds(),
        List.copyOf(warnings),
        tuning.choice());
  }
}
