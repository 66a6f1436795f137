package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.data.Signals;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.fmi.TestFmuFiles;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;

class InitCommandTest {
  private static final String CONVERTER = "fmus/GridFormingConverter.fmu";

  @TempDir Path folder;

  @Test
  void aSystemsScenarioKeepsHowItIsStepped() {
    Outcome outcome =
        Outcome.of(
            "init",
            "fmus/ConverterOnGrid.ssd",
            "--input-variable",
            "converter.Ud_ref",
            "--output-variable",
            "converter.Q_E",
            "--interface-type",
            "cs",
            "--coupling-step",
            "0.001");

    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(outcome.out())
        .contains("\n  interfaceType: cs\n", "\n  couplingStep: 0.001\n", "converter.Q_E");
  }

  @Test
  void awkwardNamesAndNoOutputsStillGiveALoopThatTracks() throws IOException {
    Path fmu =
        TestFmuFiles.of(
            FmiVersion.FMI_2,
            "causality=\"output\"",
            "causality=\"local\" description=\"two&#10;lines: 100%\"",
            "name=\"x\"",
            "name=\"'a b'.x[1,2]: #\"",
            "name=\"u\"",
            "name=\"{u}, &quot;in&quot;\"",
            "<Real start=\"0\"/>",
            "<Real start=\"1\" min=\"-2\" max=\"1.7e308\" nominal=\"4\"/>");
    Outcome init = Outcome.of("init", fmu);
    assertThat(init.out()).contains("offset: 1, scale: 4, min: -2}", "type: auto");
    assertThat(init.err()).contains("no real output");
    Signals trajectory = run(init.out());
    double[] output = trajectory.numbers("'a b'.x[1,2]: #");
    double[] reference = trajectory.numbers("'a b'.x[1,2]: #.reference");
    assertThat(reference[200]).isGreaterThan(1.09);
    assertThat(output[200]).isCloseTo(reference[200], within(1e-3));
  }

  @Test
  void aParameterFileReachesThePlantOfARun() throws IOException {
    Outcome init =
        Outcome.of(
            "init",
            CONVERTER,
            "--input-variable",
            "Ud_ref",
            "--output-variable",
            "Q_E",
            "--start-values-file",
            "models/pscad-vsm.ssv",
            "--start-value",
            "Lf=0.09");
    assertThat(init.out()).contains("{name: Ud_ref, offset: 1.02292,");
    assertThat(init.out().lines()).hasSizeLessThanOrEqualTo(30);
    Signals trajectory =
        run(
            init.out()
                .replace("  sampleTime", "  record: [fN, Lf]\n  sampleTime")
                .replace("type: auto", "type: deepc"));
    assertThat(trajectory.numbers("fN")).containsOnly(60);
    assertThat(trajectory.numbers("Lf")).containsOnly(0.09);
  }

  @Test
  void outputsWithoutValuesAtTheStartGetAStepOfSettling() throws IOException {
    Outcome init =
        Outcome.of(
            "init",
            TestFmuFiles.of(FmiVersion.FMI_2),
            "--output-variable",
            "x",
            "--start-value",
            "u=1",
            "--start-value",
            TestFmuFiles.UNSET_AT_START);
    assertThat(init.err()).isEmpty();
    assertThat(init.out()).contains("settlingTime: ");
    assertThat(run(init.out().replace("type: auto", "type: deepc")).numbers("x")[0])
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void aStartUpIsWaitedOut() {
    Outcome init = Outcome.of("init", TestFmuFiles.of(FmiVersion.FMI_2), "--output-variable", "x");
    Scenario scenario = ScenarioSource.parse(init.out(), folder.resolve("s.yaml")).resolve();

    // x decays as exp(-t), and is within 0.5% of its end after ln 200.
    assertThat(init.err()).isEmpty();
    assertThat(scenario.loop().script().clock().time(0)).isCloseTo(Math.log(200), within(0.1));
    assertThat(scenario.loop().script().clock().samples()).isEqualTo(200);
  }

  @Test
  void aPlantThatNeverComesToRestGetsAWarning() {
    Outcome init =
        Outcome.of(
            "init",
            TestFmuFiles.of(FmiVersion.FMI_2),
            "--output-variable",
            "x",
            "--start-value",
            "rate=0.0001");

    assertThat(init.err()).contains("The plant is not at rest: 'x'");
    assertThat(init.out()).doesNotContain("settlingTime");
  }

  @Test
  void aDisturbanceIsNeitherControlledNorTracked() {
    Outcome init =
        Outcome.of(
            "init", CONVERTER, "--disturbance-variable", "Ug", "--disturbance-variable", "P_E");

    Wiring wiring = ScenarioSource.parse(init.out(), folder.resolve("s.yaml")).resolve().wiring();
    assertThat(wiring.disturbanceNames()).containsExactly("Ug", "P_E");
    assertThat(wiring.inputNames()).contains("Ud_ref").doesNotContain("Ug");
    assertThat(wiring.outputNames()).contains("Q_E").doesNotContain("P_E");
  }

  @Test
  void anFmuThatCannotRunHereStillGetsAScenario() {
    Outcome init = Outcome.of("init", TestFmuFiles.withoutCode());
    assertThat(init.code()).isZero();
    assertThat(init.err()).contains("A trial run failed");
    assertThat(init.out()).contains("{name: x, offset: auto, scale: auto}", "x: [[0, 1], ");
  }

  @Test
  void anFmuWithNothingToControlIsRefused() {
    Path fmu = TestFmuFiles.of(FmiVersion.FMI_2, "\"input\"", "\"local\"", "tunable", "fixed");
    Outcome init = Outcome.of("init", fmu);
    assertThat(init.code()).isEqualTo(2);
    assertThat(init.err()).contains("has no real input or tunable parameter");
  }

  @Test
  void infoShowsWhatAnFmuDeclares() {
    assertThat(Outcome.of("info", CONVERTER).out())
        .containsPattern("FMI version +2.0\nInterfaces +co-simulation\nPlatforms .*linux64")
        .containsPattern("P0 +input +continuous +Float64 +0.5 +pu +Active power");
    assertThat(Outcome.of("info", TestFmuFiles.of(FmiVersion.FMI_3)).out())
        .contains("co-simulation, model exchange", "Float32[2,2]", "(red, blue)");
  }

  private Signals run(String yaml) throws IOException {
    Path scenario = Files.writeString(folder.resolve("starter.yaml"), yaml);
    Outcome run =
        Outcome.of(
            "run",
            scenario,
            "--out",
            folder.resolve("out"),
            "--set",
            "plant.isolation=none",
            "--set",
            "data.samples=600");
    assertThat(run.code()).as(run.err()).isZero();
    return Signals.read(folder.resolve("out/trajectory.csv"));
  }

  @Test
  void amongMoreInputsThanOutputsItTakesOneLoopAndAsks() {
    Outcome init = Outcome.of("init", CONVERTER);
    Wiring wiring = ScenarioSource.parse(init.out(), folder.resolve("s.yaml")).resolve().wiring();

    assertThat(wiring.inputNames()).containsExactly("Ud_ref");
    assertThat(wiring.outputNames()).containsExactly("Q_E");
    assertThat(init.err())
        .contains("--input-variable", "--disturbance-variable", "'gridAngle'", "--output-variable");
  }
}
