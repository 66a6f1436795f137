package org.rokdeepc.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.PidController;
import org.rokdeepc.cosim.block.FmuController;
import org.rokdeepc.support.InvalidInputException;

/** What a scenario asks its controller to be. */
public sealed interface ControllerSpec {
  /** One answer for each kind, so that the compiler names every place that a new kind concerns. */
  interface Cases<R> {
    R predictive(Predictive spec);

    R pid(Pid spec);

    R block(Block spec);

    R none(None spec);
  }

  <R> R match(Cases<R> cases);

  /** The signals, limits and weights of any kind, and the method of a predictive one. */
  ControllerSettings settings();

  /** In a few words. */
  String label();

  /** Those of a PID that has its gains; otherwise none. */
  default List<PidController.Loop> loops() {
    return List.of();
  }

  /** Whether it is built from training data. */
  default boolean learns() {
    return false;
  }

  /** A predictive controller, to be trained on the data. */
  record Predictive(ControllerSettings settings) implements ControllerSpec {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.predictive(this);
    }

    @Override
    public boolean learns() {
      return true;
    }

    @Override
    public String label() {
      return settings.method().formulation().label()
          + (settings.offsetFree().isPresent() ? ", offset-free" : "");
    }
  }

  /**
   * PID loops. Of the settings the signals and the weights count, and the method's model for
   * tuning.
   *
   * @param loops none while they are still to be tuned
   * @param pairs the output of each input that has a loop; none while they are still to be chosen
   * @param notPredictive the error for what needs a predictive controller
   */
  record Pid(
      ControllerSettings settings,
      List<PidController.Loop> loops,
      Map<String, String> pairs,
      Supplier<InvalidInputException> notPredictive)
      implements ControllerSpec {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.pid(this);
    }

    @Override
    public boolean learns() {
      return loops.isEmpty();
    }

    @Override
    public String label() {
      return "PID";
    }
  }

  /**
   * No controller: the inputs stay at their offsets. Of the settings only the weights count.
   *
   * @param nothingToTrain the error for what needs a controller
   */
  record None(ControllerSettings settings, Supplier<InvalidInputException> nothingToTrain)
      implements ControllerSpec {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.none(this);
    }

    @Override
    public String label() {
      return "no controller";
    }
  }

  /**
   * An exported block. Of the settings only the weights count: they score its run.
   *
   * @param opener starts it, and checks it against the plant's signals; the caller closes it
   * @param trainedAlready the error for what needs a controller that is still to be trained
   */
  record Block(
      ControllerSettings settings,
      Path file,
      Supplier<FmuController> opener,
      Supplier<InvalidInputException> trainedAlready)
      implements ControllerSpec {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.block(this);
    }

    @Override
    public String label() {
      return "the block " + file.getFileName();
    }
  }
}
