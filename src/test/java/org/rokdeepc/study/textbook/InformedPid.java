package org.rokdeepc.study.textbook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.control.pid.Loops;
import org.rokdeepc.control.pid.PidSearch;
import org.rokdeepc.control.pid.SignalRanges;
import org.rokdeepc.control.pid.SimulatedPlant;

/** The PID that the product's search finds when it is given the true equations. */
final class InformedPid implements SimulatedPlant {
  private final Textbook plant;
  private final ControllerSettings settings;
  private TextbookModel.Instance instance;

  private InformedPid(Textbook plant, ControllerSettings settings) {
    this.plant = plant;
    this.settings = settings;
  }

  static List<Loop> of(Textbook plant, ControllerSettings settings) {
    List<Textbook.Output> outputs = plant.outputs();
    SignalRanges duty =
        new SignalRanges(
            outputs.stream()
                .mapToDouble(y -> Arrays.stream(y.references()).min().orElseThrow())
                .toArray(),
            outputs.stream()
                .mapToDouble(y -> Arrays.stream(y.references()).max().orElseThrow())
                .toArray(),
            outputs.stream().mapToDouble(y -> Textbook.NOISE).toArray(),
            plant.inputs().stream().mapToDouble(u -> 0.5).toArray());
    PidSearch.Result found =
        PidSearch.run(new InformedPid(plant, settings), settings.task(), duty, List.of());
    List<Loop> loops = new ArrayList<>();
    double seconds = plant.sampleTime();
    for (int i = 0; i < found.pairs().size(); i++) {
      Channel y = settings.outputs().get(found.pairs().get(i).output());
      Channel u = settings.inputs().get(found.pairs().get(i).input());
      Loop gains = Loops.times(found.gains().get(i), u.scale() / y.scale());
      loops.add(
          new Loop(
              y.name(),
              u.name(),
              gains.kp(),
              gains.ki() / seconds,
              gains.kd() * seconds,
              gains.filterTime() * seconds,
              gains.setPointWeight(),
              gains.trackingTime() * seconds));
    }
    return loops;
  }

  @Override
  public void reset(double[] output) {
    instance = new TextbookModel.Instance(plant);
    Arrays.fill(output, 0);
  }

  @Override
  public void step(double[] input, double[] output) {
    Arrays.setAll(instance.u, j -> settings.inputs().get(j).unscaled(input[j]));
    instance.step();
    Arrays.setAll(output, c -> settings.outputs().get(c).scaled(instance.x[c]));
  }
}
