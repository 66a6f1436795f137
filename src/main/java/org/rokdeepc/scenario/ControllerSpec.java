package org.rokdeepc.scenario;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.cosim.FmuController;
import org.rokdeepc.support.InvalidInputException;

/** What a scenario asks its controller to be. */
public sealed interface ControllerSpec {
  /** One answer for each kind, so that the compiler names every place that a new kind concerns. */
  interface Cases<R> {
    R predictive(Predictive spec);

    R block(Block spec);
  }

  <R> R match(Cases<R> cases);

  /** The signals, limits and weights of any kind, and the method of a predictive one. */
  ControllerSettings settings();

  /** In a few words. */
  String label();

  /** A predictive controller, to be trained on the data. */
  record Predictive(ControllerSettings settings) implements ControllerSpec {
    @Override
    public <R> R match(Cases<R> cases) {
      return cases.predictive(this);
    }

    @Override
    public String label() {
      return settings.method().design().label()
          + (settings.offsetFree().isPresent() ? ", offset-free" : "");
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
