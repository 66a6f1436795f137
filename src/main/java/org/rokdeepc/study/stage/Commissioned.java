package org.rokdeepc.study.stage;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.PidController;
import org.rokdeepc.control.PredictiveController;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.TrainingSummary;
import org.rokdeepc.cosim.HeldInputs;
import org.rokdeepc.cosim.block.FmuController;
import org.rokdeepc.scenario.ControllerSpec;
import org.rokdeepc.scenario.Scenario;

/**
 * A scenario's controller, ready for one closed loop.
 *
 * @param training what set-up made of the data; empty when it was not trained here
 * @param warnings so far; a block adds to them as it runs
 */
public record Commissioned(
    Controller controller,
    Optional<TrainingSummary> training,
    Supplier<List<String>> warnings,
    Runnable release)
    implements AutoCloseable {
  /** For a scenario that is tuned or has no {@code auto}. The caller closes it. */
  public static Commissioned of(Scenario scenario, Supplier<Trainer> trainer) {
    return scenario
        .spec()
        .match(
            new ControllerSpec.Cases<>() {
              @Override
              public Commissioned predictive(ControllerSpec.Predictive spec) {
                PredictiveController made = Stages.train(scenario, trainer.get());
                return new Commissioned(
                    made, Optional.of(made.summary()), made.summary()::warnings, () -> {});
              }

              @Override
              public Commissioned pid(ControllerSpec.Pid spec) {
                Controller pid =
                    new PidController(spec.settings(), scenario.sampleTimeSeconds(), spec.loops());
                return new Commissioned(pid, Optional.empty(), List::of, () -> {});
              }

              @Override
              public Commissioned none(ControllerSpec.None spec) {
                Controller held = new HeldInputs(scenario.wiring());
                return new Commissioned(held, Optional.empty(), List::of, () -> {});
              }

              @Override
              public Commissioned block(ControllerSpec.Block spec) {
                FmuController block = spec.opener().get();
                return new Commissioned(block, Optional.empty(), block::warnings, block::close);
              }
            });
  }

  @Override
  public void close() {
    release.run();
  }
}
