package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PidScenarioTest {
  private static final String PID = " scenarios/bilinear.yaml --set controller.type=pid";

  @TempDir private Path folder;

  @Test
  void bothFormsOfTheGainsGiveOneRunAndNeedNoData() {
    StudyFolder standard = in("standard");
    StudyFolder parallel = in("parallel");
    String run = "run" + PID + " --set data=null --set plant.disturbances=[] --set";

    standard.run(run, "controller.loops={kp: 0.125, ti: 0.0005, td: 0.0001}");
    parallel.run(run, "controller.loops=[{output: y, input: u, kp: 0.125, ki: 250, kd: 1.25e-5}]");

    assertThat(trajectory("standard")).hasSameBinaryContentAs(trajectory("parallel"));
    JsonNode loop = standard.summary().get("loops").get(0);
    assertThat(loop.get("ki").asDouble()).isEqualTo(250);
    assertThat(loop.get("filterTime").asDouble()).isEqualTo(1e-5);
    assertThat(standard.summary().get("data").get("samples").asInt()).isZero();
  }

  @Test
  void gainsLeftOutAreTunedAndTheResolvedScenarioRepeatsTheRun() {
    String designed = " --set data.closedLoop=true --set plant.inputDelay=1";
    Outcome outcome = in("a").run("run" + PID + designed);
    in("b").run("run", folder.resolve("a/scenario.yaml"));

    assertThat(outcome.out()).contains("y to u", "kp ");
    assertThat(in("a").summary().get("steps"))
        .hasSize(2)
        .allMatch(step -> step.get("steadyErrorPercent").asDouble() < 5);
    assertThat(in("b").summary().get("tuning").isNull()).isTrue();
    assertThat(trajectory("b")).hasSameBinaryContentAs(trajectory("a"));
  }

  @Test
  void tuneReplacesGivenGains() {
    in("given").run("run" + PID + " --set", "controller.loops={ki: -1}");

    Outcome outcome =
        in("tuned").run("tune", folder.resolve("given/scenario.yaml"), "--set", "data.samples=200");

    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(in("tuned").summary().get("loops").get(0).get("ki").asDouble()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run|{kp: 1, ki: 1, ti: 1}|loops.ti says the same as ki",
        "run|{ti: 1}|loops.ti is a factor on kp, which is 0",
        "run|{kp: 1, ti: 0}|loops.ti is 0",
        "run|{Kp: 1}|Did you mean 'kp'?",
        "run|{output: u, kp: 1}|not under plant.outputs",
        "run|[{kp: 1}, {ki: 1}]|loops[1] sets the input 'u' again",
        "run|{setPointWeight: 0.5}|has no gain",
        "run|[]|is an empty list"
      })
  void mistakesAreNamed(String command, String loops, String message) {
    Outcome outcome =
        Outcome.of(
            command,
            "scenarios/bilinear.yaml",
            "--set",
            "controller.type=pid",
            "--set",
            "controller.loops=" + loops);

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
  }

  private StudyFolder in(String name) {
    return new StudyFolder(folder.resolve(name));
  }

  private Path trajectory(String name) {
    return folder.resolve(name).resolve("trajectory.csv");
  }
}
