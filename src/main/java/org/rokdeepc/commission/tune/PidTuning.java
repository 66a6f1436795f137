package org.rokdeepc.commission.tune;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rokdeepc.control.PidTuner;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.task.ControlTask;

/** What the tuning of a PID may know of a task. */
final class PidTuning {
  private PidTuning() {}

  /**
   * A tuner that knows the range of the run's references and the variance of its noise, but neither
   * their course nor the events. Its scaling is chosen.
   */
  static PidTuner tuner(ControlTask task, Optional<PlantModel> plant) {
    Wiring wiring = task.wiring();
    int outputs = wiring.outputs().size();
    OutputRange references = task.referenceRange();
    return new PidTuner(task.settings(), task.sampleTimeSeconds())
        .withNoiseVariances(
            wiring.noiseVariances().stream().limit(outputs).mapToDouble(it -> it).toArray())
        .withSteadyDisturbances(
            wiring.disturbanceNames().stream()
                .filter(
                    name ->
                        task.experiments() && plant.filter(it -> it.isExcitable(name)).isPresent())
                .collect(Collectors.toSet()))
        .withPairs(task.pairs())
        .withReferences(
            IntStream.range(0, outputs).mapToDouble(references::low).toArray(),
            IntStream.range(0, outputs).mapToDouble(references::high).toArray());
  }
}
