package org.rokdeepc.study.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.commission.tune.Identification;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.data.survey.LogCheck;
import org.rokdeepc.design.Design;
import org.rokdeepc.scenario.LoopUnderTest;
import org.rokdeepc.scenario.ReadyController;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.margins.InputMargins;
import org.rokdeepc.study.margins.MarginSearch;
import org.rokdeepc.task.ControlTask;
import org.rokdeepc.task.DataSource;

/** A controller on a learned model: in place of a run without an FMU, or for its margins. */
final class ModelInTheLoop {
  private static final String CAVEAT =
      "this is a simulation on the controller's own model, learned from the log, and no test on the plant, which will do less well. 'rokdeepc predict' shows how far the model can be trusted.";

  private static final String THIN =
      "the margins at %s are thin, so a plant that differs from the model may ring unless the controller learns it. For more, raise controller.detuning, or name what may differ under plant.uncertain. 'rokdeepc verify' measures them on the plant.";

  private ModelInTheLoop() {}

  static RunResult run(Scenario scenario, Progress progress, SingleRun.Sequel sequel) {
    // Trials on its own model would tune the controller to trust it, so the designer gets no plant.
    Designer designer = Designer.of(scenario.task(), Optional.empty(), progress);
    Wiring wiring = scenario.wiring();
    LogCheck check =
        new LogCheck(designer.data().dataset(0), wiring.inputNames(), wiring.outputNames());
    return SingleRun.run(
        scenario,
        designer,
        ready -> ofLog(scenario, ready, designer.data()),
        new SingleRun.Caveats(List.of(CAVEAT), check.flaw().isPresent()),
        progress,
        sequel);
  }

  private static PlantModel ofLog(Scenario scenario, ReadyController ready, TrainingData log) {
    String files = ((DataSource.Logged) ready.task().data()).names();
    return scenario.checkAgainst(plant("Simulation on a model learned from " + files, ready, log));
  }

  static List<InputMargins> margins(LoopUnderTest real, Progress progress) {
    Scenario scenario = real.scenario();
    // The model has none of the plant's other variables.
    Script bare = new Script(scenario.loop().script().clock(), Map.of(), List.of());
    LoopUnderTest loop =
        new LoopUnderTest(
            scenario.with(scenario.task().with(bare)),
            plant("The learned model", real.ready(), real.data()),
            real.ready(),
            real.data());
    return MarginSearch.of(loop, Runtime.getRuntime().availableProcessors(), progress);
  }

  static List<String> warnings(List<InputMargins> margins) {
    List<String> thin =
        margins.stream().filter(it -> it.worst().isThin()).map(InputMargins::input).toList();
    return thin.isEmpty() ? List.of() : List.of(THIN.formatted(String.join(", ", thin)));
  }

  private static PlantModel plant(String name, ReadyController ready, TrainingData data) {
    ControlTask task = ready.task();
    // The loop adds the input delay itself, so the plant must be without it.
    Fit fit =
        ready
            .design()
            .filter(design -> design.connection().inputDelay() == 0)
            .flatMap(Design::model)
            .or(() -> data.experiments().models().stream().findFirst())
            .orElseGet(
                () -> task.located(() -> Identification.ofLog(task.wiring(), data.dataset(0))));
    return LearnedPlant.of(name, fit.model(), task.wiring(), data);
  }
}
