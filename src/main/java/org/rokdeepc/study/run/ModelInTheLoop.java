package org.rokdeepc.study.run;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.commission.tune.Identification;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.data.survey.LogCheck;
import org.rokdeepc.design.Design;
import org.rokdeepc.scenario.ReadyController;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.task.ControlTask;
import org.rokdeepc.task.DataSource;

/** A run without an FMU: the controller that export would write, on a model of the same logs. */
final class ModelInTheLoop {
  private static final String CAVEAT =
      "this is a simulation on the controller's own model, learned from the log, and no test on the plant, which will do less well. 'rokdeepc predict' shows how far the model can be trusted.";

  private ModelInTheLoop() {}

  static RunResult run(Scenario scenario, Progress progress) {
    // Trials on its own model would tune the controller to trust it, so the designer gets no plant.
    Designer designer = Designer.of(scenario.task(), Optional.empty(), progress);
    Wiring wiring = scenario.wiring();
    LogCheck check =
        new LogCheck(designer.data().dataset(0), wiring.inputNames(), wiring.outputNames());
    return SingleRun.run(
        scenario,
        designer,
        ready -> plant(scenario, ready, designer.data()),
        new SingleRun.Caveats(List.of(CAVEAT), check.flaw().isPresent()),
        progress);
  }

  private static PlantModel plant(Scenario scenario, ReadyController ready, TrainingData log) {
    ControlTask task = ready.task();
    Wiring wiring = task.wiring();
    // The loop adds the input delay itself, so the plant must be without it.
    Fit fit =
        ready
            .design()
            .filter(design -> design.connection().inputDelay() == 0)
            .flatMap(Design::model)
            .orElseGet(() -> task.located(() -> Identification.ofLog(wiring, log.dataset(0))));
    String files =
        ((DataSource.Logged) task.data())
            .files().stream()
                .map(file -> String.valueOf(file.getFileName()))
                .collect(Collectors.joining(", "));
    return scenario.checkAgainst(
        LearnedPlant.of("Simulation on a model learned from " + files, fit.model(), wiring, log));
  }
}
