package org.rokdeepc.study.run;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.fromlog.ModelOfLog;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.identify.Structure;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.data.TrainingLog;
import org.rokdeepc.data.survey.DataCheck;
import org.rokdeepc.scenario.DataSource;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.stage.Stages;
import org.rokdeepc.study.tune.Tuner;
import org.rokdeepc.study.tune.Tuning;
import org.rokdeepc.support.InvalidInputException;

/** A run without an FMU: the controller that export would write, on a model of the same logs. */
final class Rehearsal {
  private static final String CAVEAT =
      "this is a simulation on the controller's own model, learned from the log, and no test on the plant, which will do less well. 'rokdeepc predict' shows how far the model can be trusted.";

  private Rehearsal() {}

  static RunResult run(Scenario asked, DataSource.Logged logs, Progress progress) {
    TrainingLog log = Stages.readLog(logs);
    TrainingData read = TrainingData.of(log, asked.wiring(), log::unit);
    TrainingData data =
        read.withWarnings(Stream.concat(Stream.of(CAVEAT), read.warnings().stream()).toList());
    Trainer trainer = Stages.trainer(asked, data);
    // Trials on its own model would tune the controller to trust it.
    Tuning tuning = new Tuner(asked, data, trainer, Optional.empty(), progress).tune(asked);
    Scenario scenario = tuning.scenario();
    String files =
        logs.files().stream()
            .map(file -> String.valueOf(file.getFileName()))
            .collect(Collectors.joining(", "));
    try (PlantModel plant =
        new LearnedPlant(
            "Simulation on a model learned from " + files,
            model(scenario, data, trainer).model(),
            scenario.wiring(),
            data.dataset(0),
            log::unit)) {
      scenario.checkAgainst(plant);
      return SingleRun.closeLoop(
          scenario,
          plant,
          data,
          () -> trainer,
          Optional.of(tuning).filter(any -> !asked.auto().isEmpty()),
          progress);
    }
  }

  /** The loop adds the input delay itself, so the plant must be without it. */
  private static Fit model(Scenario scenario, TrainingData data, Trainer trainer) {
    Wiring wiring = scenario.wiring();
    try {
      ControllerSettings settings = scenario.controller();
      Optional<Fit> own =
          wiring.inputDelay() == 0
              ? settings.method().formulation().oneStepModel(trainer.training(settings))
              : Optional.empty();
      if (own.isPresent()) {
        return own.get();
      }
      Samples samples = Samples.of(data.dataset(0));
      new DataCheck(data.dataset(0), wiring.inputNames(), wiring.outputNames()).requireFittable();
      return new ModelOfLog(Structure.FREE).fit(samples, wiring.inputs().size());
    } catch (InvalidInputException e) {
      throw e.at(scenario.file().toString());
    }
  }
}
