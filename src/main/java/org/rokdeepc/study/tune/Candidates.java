package org.rokdeepc.study.tune;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.PidController;
import org.rokdeepc.control.PidTuner;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.ModelSource;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.scenario.ControllerSpec;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.tune.Choice.Kind;
import org.rokdeepc.support.InvalidInputException;

/** The controllers among which {@code type: auto} chooses, each as good as the data allows. */
final class Candidates {
  private static final int KERNEL_HORIZON = 8;
  private static final int LONGEST_PAST_WINDOW = 8;

  /** Enough landmarks for a fair trial, and few enough to train in a moment. */
  private static final int KERNEL_RANK = 200;

  /** A controller to try. The remark says why it may not win, if so. */
  record Entrant(
      Kind kind, String detail, ControllerSpec spec, String remark, List<String> warnings) {}

  private final Scenario scenario;
  private final Trainer trainer;

  /** For a scenario whose scaling is chosen. */
  Candidates(Scenario scenario, Trainer trainer) {
    this.scenario = scenario;
    this.trainer = trainer;
  }

  /** The scenario's settings on this model. */
  ControllerSettings on(Fit fit) {
    Method.NarxMpc asked = (Method.NarxMpc) scenario.controller().method();
    Method method =
        new Method.NarxMpc(new ModelSource.Given(fit), asked.caution(), asked.agility());
    return scenario.controller().toBuilder().method(method).build();
  }

  Entrant narx(Fit fit, int horizon) {
    ControllerSettings settings = on(fit).toBuilder().horizon(horizon).build();
    return new Entrant(
        Kind.NARX_MPC,
        fit.model().label() + ", horizon " + horizon,
        new ControllerSpec.Predictive(settings),
        "",
        List.of());
  }

  Entrant pid(Fit fit, Optional<PlantModel> plant) {
    ControllerSettings settings = on(fit);
    PidTuner.Tuned tuned = PidTuning.tuner(scenario, settings, plant).tune(trainer);
    boolean constrained =
        !settings.inputConstraints().isEmpty()
            || !settings.outputConstraints().isEmpty()
            || settings.outputs().stream()
                .anyMatch(it -> Double.isFinite(it.min()) || Double.isFinite(it.max()));
    ControllerSettings plain =
        settings.toBuilder().inputConstraints(List.of()).outputConstraints(List.of()).build();
    return new Entrant(
        Kind.PID,
        tuned.loops().stream().map(PidController.Loop::label).collect(Collectors.joining("; ")),
        new ControllerSpec.Pid(
            plain,
            tuned.loops(),
            Map.of(),
            () ->
                new InvalidInputException(
                    "auto chose a PID, which predicts nothing. Set controller.type to narx-mpc.")),
        constrained ? "a PID cannot keep output limits or constraints" : "",
        tuned.warnings());
  }

  /** The model's orders tell how long a past window must be. */
  Entrant rokdeepc(Fit fit, Dataset data) {
    ControllerSettings own = scenario.controller();
    int delay = scenario.wiring().inputDelay();
    int pastWindow =
        Math.min(
            LONGEST_PAST_WINDOW + delay,
            Math.max(fit.lags().outputLags() + 1, fit.lags().inputLags()));
    List<String> assignments =
        Stream.of(
                "type=rokdeepc",
                "form=quadratic",
                "pastWindow=" + pastWindow,
                "horizon="
                    + Math.max(
                        own.controlHorizon(),
                        Math.min(own.horizon(), KERNEL_HORIZON + Math.max(delay, pastWindow - 4))),
                "kernel={type: gaussian, sigma2: auto}",
                "gamma=auto",
                "lambdaK=auto",
                "lambdaG=1",
                "offsetFree=true",
                "lowRank={rank: " + KERNEL_RANK + "}",
                "weights.firstMove=" + own.weights().firstMove())
            .map(assignment -> "controller." + assignment)
            .toList();
    Tuning tuning =
        new Tuner(data, trainer, Optional.empty(), Progress.NONE).tune(scenario.with(assignments));
    ControllerSettings tuned = tuning.scenario().controller();
    return new Entrant(
        Kind.ROKDEEPC,
        "offset-free, past window %d, horizon %d".formatted(tuned.pastWindow(), tuned.horizon()),
        tuning.scenario().spec(),
        "",
        tuning.warnings());
  }
}
