package org.rokdeepc.export;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rokdeepc.control.Blueprint;
import org.rokdeepc.control.PidController;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.formulation.StoredNumbers;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.block.BlockNames;
import org.rokdeepc.scenario.ControllerSpec;
import org.rokdeepc.scenario.Scenario;

/**
 * A scenario's controller as a block: its shape, which is known at once, and the way to its
 * numbers.
 */
record Exportable(BlockShape shape, Function<Supplier<Trainer>, Trained> training) {
  /** The method's own numbers, and what is doubtful about them. */
  record Trained(StoredNumbers numbers, List<String> warnings) {}

  /** Refuses what a block cannot honour. */
  static Exportable of(Scenario scenario) {
    return scenario
        .spec()
        .match(
            new ControllerSpec.Cases<>() {
              @Override
              public Exportable predictive(ControllerSpec.Predictive spec) {
                Restrictions.check(spec.settings());
                return new Exportable(
                    BlockShape.predictive(scenario), trainer -> train(spec, trainer.get()));
              }

              @Override
              public Exportable pid(ControllerSpec.Pid spec) {
                return new Exportable(
                    BlockShape.pid(scenario, gains(spec.loops())),
                    unused -> pair(spec.loops(), scenario.wiring()));
              }

              @Override
              public Exportable none(ControllerSpec.None spec) {
                throw spec.nothingToTrain().get();
              }

              @Override
              public Exportable block(ControllerSpec.Block spec) {
                throw spec.trainedAlready().get();
              }
            });
  }

  private static Trained train(ControllerSpec.Predictive spec, Trainer trainer) {
    Blueprint blueprint = trainer.blueprint(spec.settings());
    List<String> warnings = new ArrayList<>(Restrictions.warnings(spec.settings()));
    warnings.addAll(blueprint.summary().warnings());
    return new Trained(blueprint.numbers(), warnings);
  }

  private static Trained pair(List<PidController.Loop> loops, Wiring wiring) {
    StoredNumbers out = new StoredNumbers();
    out.add(StoredNumbers.Layout.PID);
    out.add(loops.size());
    for (PidController.Loop loop : loops) {
      out.add(
          wiring.outputNames().indexOf(loop.output()), wiring.inputNames().indexOf(loop.input()));
    }
    return new Trained(out, List.of());
  }

  /** In the order of the runtime's PidGains. */
  private static List<BlockVariable> gains(List<PidController.Loop> loops) {
    List<BlockVariable> all = new ArrayList<>();
    for (PidController.Loop loop : loops) {
      all.add(gain(loop, "kp", loop.kp(), "", "Proportional gain"));
      all.add(gain(loop, "ki", loop.ki(), "", "Integral gain, per second"));
      all.add(gain(loop, "kd", loop.kd(), "", "Derivative gain, in seconds"));
      all.add(gain(loop, "filterTime", loop.filterTime(), "s", "Time of the derivative's filter"));
      all.add(gain(loop, "setPointWeight", loop.setPointWeight(), "", "Set-point weight"));
      all.add(gain(loop, "trackingTime", loop.trackingTime(), "s", "Time of the anti-windup"));
    }
    return all;
  }

  private static BlockVariable gain(
      PidController.Loop loop, String key, double value, String unit, String text) {
    return BlockVariable.given(
        BlockNames.parameter(loop.input(), key),
        BlockVariable.Role.PARAMETER,
        value,
        unit,
        text + ", in the loop on " + loop.output());
  }
}
