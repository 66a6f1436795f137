package org.rokdeepc.scenario;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rokdeepc.commission.Commissioned;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.cosim.HeldInputs;
import org.rokdeepc.cosim.block.FmuController;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.design.Design;
import org.rokdeepc.task.ControlTask;

/** Where a scenario's controller comes from. */
public sealed interface ControllerSpec {
  /**
   * A new controller for the task. The caller closes it.
   *
   * @throws org.rokdeepc.support.InvalidInputException if the data or the file does not suit it
   */
  ReadyController start(ControlTask task, Designer designer);

  /** In a few words. */
  String label(ControlTask task);

  /** Whether it is built from training data. */
  default boolean learns(ControlTask task) {
    return false;
  }

  /** One of our own controllers, which has a design. */
  sealed interface Designed extends ControllerSpec {
    Commissioned design(ControlTask task, Designer designer);

    @Override
    default ReadyController start(ControlTask task, Designer designer) {
      return ReadyController.of(design(task, designer));
    }
  }

  /** Designed here, for the scenario's task. */
  record Fresh() implements Designed {
    @Override
    public Commissioned design(ControlTask task, Designer designer) {
      return designer.design(task);
    }

    @Override
    public String label(ControlTask task) {
      return task.isPid() ? "PID" : task.settings().label();
    }

    @Override
    public boolean learns(ControlTask task) {
      return task.learns();
    }
  }

  /** A design from a file, under the scenario's weights and limits. */
  record Saved(Path file, Design design) implements Designed {
    @Override
    public Commissioned design(ControlTask task, Designer designer) {
      return new Commissioned(task, design, Optional.empty());
    }

    @Override
    public String label(ControlTask task) {
      return design.label() + ", from " + file.getFileName();
    }
  }

  /** No controller: the inputs stay at their offsets. */
  record None() implements ControllerSpec {
    @Override
    public ReadyController start(ControlTask task, Designer designer) {
      ControlTask scaled = designer.scaled(task);
      return ReadyController.of(scaled, () -> new HeldInputs(scaled.wiring()));
    }

    @Override
    public String label(ControlTask task) {
      return "no controller";
    }
  }

  /**
   * An exported block.
   *
   * @param opener starts it, and checks it against the task's signals
   */
  record Block(Path file, Function<ControlTask, FmuController> opener, boolean adapt)
      implements ControllerSpec {
    @Override
    public ReadyController start(ControlTask task, Designer designer) {
      ControlTask scaled = designer.scaled(task);
      FmuController block = opener.apply(scaled);
      Supplier<Controller> others = () -> adapting(block.another());
      return new ReadyController(
          scaled, adapting(block), others, Optional.empty(), Optional.empty(), block::warnings);
    }

    @Override
    public String label(ControlTask task) {
      return "the block " + file.getFileName();
    }

    private Controller adapting(Controller block) {
      block.adapt(adapt);
      return block;
    }
  }

  /** A controller that a Java program builds, from the task's scaled settings and its data. */
  record Own(BiFunction<ControllerSettings, Dataset, Controller> builder)
      implements ControllerSpec {
    @Override
    public ReadyController start(ControlTask task, Designer designer) {
      ControlTask scaled = designer.scaled(task);
      return ReadyController.of(
          scaled, () -> builder.apply(scaled.settings(), designer.samples(scaled)));
    }

    @Override
    public String label(ControlTask task) {
      return "built in Java";
    }

    @Override
    public boolean learns(ControlTask task) {
      return true;
    }
  }
}
