package org.rokdeepc.scenario;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rokdeepc.commission.Commissioned;
import org.rokdeepc.commission.tune.Tuning;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.PredictiveController;
import org.rokdeepc.control.TrainingSummary;
import org.rokdeepc.cosim.block.FmuController;
import org.rokdeepc.design.Design;
import org.rokdeepc.task.ControlTask;

/**
 * A scenario's controller, ready for one closed loop.
 *
 * @param task the scenario's, with all that was open chosen
 * @param design empty for a controller that is not one of ours
 * @param tuning how the open settings were chosen; empty when none was
 * @param warnings so far; a block adds to them as it runs
 */
public record ReadyController(
    ControlTask task,
    Controller controller,
    Supplier<Controller> others,
    Optional<Design> design,
    Optional<Tuning> tuning,
    Supplier<List<String>> warnings)
    implements AutoCloseable {
  private static final Duration PACED_WARM_UP = Duration.ofSeconds(2);

  static ReadyController of(ControlTask task, Supplier<Controller> controllers) {
    return new ReadyController(
        task, controllers.get(), controllers, Optional.empty(), Optional.empty(), List::of);
  }

  static ReadyController of(Commissioned made) {
    ControlTask task = made.task();
    Design design = made.design();
    boolean pacedSolves = task.run().realTime() && !task.isPid();
    Controller controller =
        task.located(
            () ->
                pacedSolves
                    ? design.train(
                        trainer -> trainer.withWarmUp(PACED_WARM_UP).controller(design.settings()))
                    : design.controller());
    List<String> warnings = summary(controller).map(TrainingSummary::warnings).orElse(List.of());
    Supplier<Controller> others =
        controller instanceof PredictiveController predictive
            ? predictive::another
            : design::controller;
    return new ReadyController(
        task, controller, others, Optional.of(design), made.tuning(), () -> warnings);
  }

  /** Does work with a new controller of the same kind. It may be called from several threads. */
  public <T> T withAnother(Function<Controller, T> work) {
    Controller other = others.get();
    try {
      return work.apply(other);
    } finally {
      release(other);
    }
  }

  /** What set-up made of the data, for a predictive controller. */
  public Optional<TrainingSummary> training() {
    return summary(controller);
  }

  @Override
  public void close() {
    release(controller);
  }

  private static void release(Controller controller) {
    if (controller instanceof FmuController block) {
      block.close();
    }
  }

  private static Optional<TrainingSummary> summary(Controller controller) {
    return controller instanceof PredictiveController predictive
        ? Optional.of(predictive.summary())
        : Optional.empty();
  }
}
