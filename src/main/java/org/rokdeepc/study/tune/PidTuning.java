package org.rokdeepc.study.tune;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.PidTuner;
import org.rokdeepc.cosim.Clock;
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
    Clock clock = scenario.loop().script().clock();
    List<DoubleSummaryStatistics> ranges =
        scenario.loop().goal().references().stream()
            .map(
                reference ->
                    IntStream.rangeClosed(0, clock.samples())
                        .mapToDouble(row -> reference.at(clock, row))
                        .summaryStatistics())
            .toList();
    return tuner.withReferences(
        ranges.stream().mapToDouble(DoubleSummaryStatistics::getMin).toArray(),
        ranges.stream().mapToDouble(DoubleSummaryStatistics::getMax).toArray());
  }
}
