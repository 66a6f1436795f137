package org.rokdeepc.commission.tune;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.rokdeepc.commission.tune.Choice.Kind;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.LowRank;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.PidController;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.control.PidTuner;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.pid.Loops;
import org.rokdeepc.control.problem.Refusals;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.support.Numbers;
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
  record Entrant(Kind kind, String detail, Tuning tuning, String remark) {
    /** With moves that cost so many times as much, or a PID's gains lower by the root of that. */
    Entrant detuned(double factor) {
      ControlTask task = tuning.task();
      ControllerSettings own = task.settings();
      ControllerSettings settings =
          own.toBuilder().detuning(own.detuning() * (task.isPid() ? 1 : factor)).build();
      double share = 1 / Math.sqrt(factor);
      List<Loop> loops = task.loops().stream().map(it -> Loops.times(it, share)).toList();
      return new Entrant(
          kind,
          task.isPid() ? label(loops) : detail + ", detuned by " + Numbers.brief(factor),
          Tuning.of(task.withController(settings, loops), tuning.trainer(), tuning.warnings()),
          remark);
    }

    /** It has no time budget, which would make the choice depend on the machine's load. */
    Supplier<Controller> controllers() {
      ControlTask task = tuning.task();
      ControllerSettings settings = task.settings();
      if (task.isPid()) {
        return () -> new PidController(settings, task.sampleTimeSeconds(), task.loops());
      }
      SolverSettings solver = settings.solver().withTimeBudget(Double.POSITIVE_INFINITY);
      return tuning
              .trainer()
              .withWarmUp(Duration.ZERO)
              .controller(settings.toBuilder().solver(solver).build())
          ::another;
    }
  }

  private static String label(List<Loop> loops) {
    return loops.stream().map(Loop::label).collect(Collectors.joining("; "));
  }

  Entrant narx(SizeChoice.Size size) {
    ControllerSettings settings = task.settings().toBuilder().horizon(size.horizon()).build();
    return new Entrant(
        Kind.NARX_MPC,
        size.fit().model().label() + ", horizon " + size.horizon(),
        Tuning.of(
            task.withController(settings, List.of()),
            trainer.withModel(size.fit()),
            size.warnings()),
        "");
  }

  Entrant pid(Trainer modelled, Optional<PlantModel> plant) {
    ControllerSettings settings = task.settings();
    boolean constrained =
        !settings.inputConstraints().isEmpty()
            || !settings.circles().isEmpty()
            || settings.limitsOutputs();
    ControllerSettings plain =
        settings.toBuilder()
            .inputConstraints(List.of())
            .outputConstraints(List.of())
            .circles(List.of())
            .build();
    Refusals.ofPid(plain.task());
    PidTuner.Tuned tuned = Tuner.pid(task.with(plain), plant, modelled);
    return new Entrant(
        Kind.PID,
        label(tuned.loops()),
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
            .feedthrough(List.of())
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
