package org.rokdeepc.commission.tune;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.rokdeepc.commission.tune.Choice.Kind;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.LowRank;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.PidController;
import org.rokdeepc.control.PidTuner;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.task.Auto;
import org.rokdeepc.task.ControlTask;

/**
 * The controllers among which {@code type: auto} chooses, each as good as the data allows.
 *
 * @param task with its scaling chosen
 */
record Candidates(ControlTask task, Trainer trainer) {
  private static final int KERNEL_HORIZON = 8;
  private static final int LONGEST_PAST_WINDOW = 8;

  /** Enough landmarks for a fair trial, and few enough to train in a moment. */
  private static final LowRank KERNEL_RANK =
      new LowRank(LowRank.Use.ALWAYS, 200, LowRank.AUTO.tolerance());

  /** A controller to try. The remark says why it may not win, if so. */
  record Entrant(Kind kind, String detail, Tuning tuning, String remark) {}

  Entrant narx(Trainer modelled, int horizon) {
    ControllerSettings settings = task.settings().toBuilder().horizon(horizon).build();
    return new Entrant(
        Kind.NARX_MPC,
        modelled.model().orElseThrow().model().label() + ", horizon " + horizon,
        Tuning.of(task.withController(settings, List.of()), modelled, List.of()),
        "");
  }

  Entrant pid(Trainer modelled, Optional<PlantModel> plant) {
    ControllerSettings settings = task.settings();
    PidTuner.Tuned tuned = PidTuning.tuner(task, plant).tune(modelled);
    boolean constrained = !settings.inputConstraints().isEmpty() || settings.limitsOutputs();
    ControllerSettings plain =
        settings.toBuilder().inputConstraints(List.of()).outputConstraints(List.of()).build();
    return new Entrant(
        Kind.PID,
        tuned.loops().stream().map(PidController.Loop::label).collect(Collectors.joining("; ")),
        Tuning.of(task.withController(plain, tuned.loops()), modelled, tuned.warnings()),
        constrained ? "a PID cannot keep output limits or constraints" : "");
  }

  /** The model's orders tell how long a past window must be. */
  Entrant rokdeepc(Lags lags) {
    ControllerSettings own = task.settings();
    int delay = task.wiring().inputDelay();
    int pastWindow =
        Math.min(LONGEST_PAST_WINDOW + delay, Math.max(lags.outputLags() + 1, lags.inputLags()));
    int horizon =
        Math.max(
            own.controlHorizon(),
            Math.min(own.horizon(), KERNEL_HORIZON + Math.max(delay, pastWindow - 4)));
    ControllerSettings start =
        own.toBuilder()
            .method(Method.RoKDeePC.PAPER)
            .pastWindow(pastWindow)
            .horizon(horizon)
            .offsetFree(true)
            .lowRank(KERNEL_RANK)
            .build();
    Auto open = Auto.of(Auto.Key.KERNEL_SIGMA2, Auto.Key.GAMMA, Auto.Key.LAMBDA_K);
    return new Entrant(
        Kind.ROKDEEPC,
        "offset-free, past window %d, horizon %d".formatted(pastWindow, horizon),
        new Tuner(trainer, ExperimentLog.NONE, Optional.empty(), Progress.NONE)
            .tune(task.withController(start, List.of()).withAuto(open)),
        "");
  }
}
