package org.rokdeepc.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.fmi.StandIn;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.run.SingleRun;

/** The scenarios for other people's FMUs, on stand-ins unless THIRD_PARTY_FMUS is set. */
class ThirdPartyScenariosTest {
  private static final double RMS_VOLTS = 325 / Math.sqrt(2);
  private static final int FIRST_MILLISECOND = 10;

  @Test
  void theInverterTracksAllThreePhasesWithinTwoPercent() {
    assertThat(run("inverter", StandIn.INVERTER, List.of()).metrics().tracking())
        .hasSize(3)
        .allSatisfy(phase -> assertThat(phase.rmsError()).isLessThan(0.02 * RMS_VOLTS));
  }

  /** One period, less the jump from rest at its start. */
  @Test
  void theInverterDoesSoWithEverySettingOnAuto() {
    List<String> assignments = new ArrayList<>(List.of("run.stopTime=0.02", "data.samples=300"));
    for (String key : List.of("kernel", "gamma", "pastWindow", "lambdaK", "lambdaG")) {
      assignments.add("controller." + key + "=auto");
    }
    for (int phase = 1; phase <= 3; phase++) {
      for (String signal : List.of("inputs.i1p" + phase, "outputs.lc1.capacitor" + phase + ".v")) {
        assignments.add("plant." + signal + ".offset=auto");
        assignments.add("plant." + signal + ".scale=auto");
      }
    }
    Trajectory rows = run("inverter", StandIn.INVERTER, assignments).trajectory();

    for (int phase = 0; phase < 3; phase++) {
      double[] volts = rows.outputs().get(phase).values();
      double[] wanted = rows.references().get(phase).values();
      double meanSquare =
          IntStream.range(FIRST_MILLISECOND, volts.length)
              .mapToDouble(k -> Math.pow(volts[k] - wanted[k], 2))
              .average()
              .orElseThrow();
      assertThat(Math.sqrt(meanSquare)).isLessThan(0.02 * RMS_VOLTS);
    }
  }

  @Test
  void theMicrogridHoldsBothStepsOfTheLoadVoltage() {
    assertThat(run("microgrid", StandIn.MICROGRID, List.of()).metrics().steps())
        .hasSize(2)
        .allSatisfy(
            step -> {
              assertThat(step.steadyErrorPercent()).isLessThan(2);
              assertThat(step.settlingSeconds().orElseThrow()).isLessThan(5);
            });
  }

  private static RunResult run(String name, StandIn plant, List<String> assignments) {
    ScenarioSource source =
        ScenarioSource.read(Path.of("scenarios", "third-party-" + name + ".yaml"))
            .with("plant.fmu=" + plant.fmu(), "the test")
            .with("plant.isolation=" + (plant.isReplaced() ? "process" : "none"), "the test");
    for (String assignment : assignments) {
      source = source.with(assignment, "the test");
    }
    RunResult result = SingleRun.run(source.resolve(), Progress.NONE);
    assertThat(result.failure()).isEmpty();
    return result;
  }
}
