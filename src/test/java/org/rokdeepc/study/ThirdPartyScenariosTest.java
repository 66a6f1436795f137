package org.rokdeepc.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.rokdeepc.cosim.Metrics;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.fmi.StandIn;
import org.rokdeepc.scenario.ScenarioSource;

/** The scenarios for other people's FMUs, on stand-ins unless THIRD_PARTY_FMUS is set. */
class ThirdPartyScenariosTest {
  private static final double RMS_VOLTS = 325 / Math.sqrt(2);

  @Test
  void theInverterTracksAllThreePhasesWithinTwoPercent() {
    assertThat(run("inverter", StandIn.INVERTER).tracking())
        .hasSize(3)
        .allSatisfy(phase -> assertThat(phase.rmsError()).isLessThan(0.02 * RMS_VOLTS));
  }

  @Test
  void theMicrogridHoldsBothStepsOfTheLoadVoltage() {
    assertThat(run("microgrid", StandIn.MICROGRID).steps())
        .hasSize(2)
        .allSatisfy(
            step -> {
              assertThat(step.steadyErrorPercent()).isLessThan(2);
              assertThat(step.settlingSeconds().orElseThrow()).isLessThan(5);
            });
  }

  private static Metrics run(String name, StandIn plant, String... assignments) {
    ScenarioSource source =
        ScenarioSource.read(Path.of("scenarios", "third-party-" + name + ".yaml"))
            .with("plant.fmu=" + plant.fmu(), "the test");
    for (String assignment : assignments) {
      source = source.with(assignment, "the test");
    }
    RunResult result = SingleRun.run(source.resolve(), Progress.NONE);
    assertThat(result.failure()).isEmpty();
    return result.metrics();
  }
}
