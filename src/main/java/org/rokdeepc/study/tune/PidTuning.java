package org.rokdeepc.study.tune;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.PidTuner;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.scenario.DataSource;
import org.rokdeepc.scenario.Scenario;

/** What the tuning of a PID may know of a scenario. */
public final class PidTuning {
  private PidTuning() {}

  /**
   * A tuner that knows the range of the run's references and the variance of its noise, but neither
   * their course nor the events.
   *
   * @param settings for the scenario's signals, with their scaling chosen
   */
  public static PidTuner tuner(
      Scenario scenario, ControllerSettings settings, Optional<PlantModel> plant) {
    Wiring wiring = scenario.wiring();
    int outputs = wiring.outputs().size();
    boolean excited = !(scenario.data() instanceof DataSource.Logged);
    PidTuner tuner =
        new PidTuner(settings, scenario.sampleTimeSeconds())
            .withNoiseVariances(
                wiring.noiseVariances().stream().limit(outputs).mapToDouble(it -> it).toArray())
            .withSteadyDisturbances(
                wiring.disturbanceNames().stream()
                    .filter(name -> excited && plant.filter(it -> it.isExcitable(name)).isPresent())
                    .collect(Collectors.toSet()));
    if (!scenario.hasLoop()) {
      return tuner;
    }
    OutputRange references = scenario.referenceRange();
    return tuner.withReferences(
        IntStream.range(0, outputs).mapToDouble(references::low).toArray(),
        IntStream.range(0, outputs).mapToDouble(references::high).toArray());
  }
}
