package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TuneCommandTest {
  @TempDir Path folder;

  @Test
  void theTunedScenarioRunsFromAnotherFolderAndKeepsWhatWasSet() {
    Path tuned = folder.resolve("deeper/tuned.yaml");

    Outcome tuning =
        tune(
            "scenarios/bilinear.yaml",
            "--output-file=" + tuned,
            "--set=data.samples=250",
            "--set=controller.kernel.type=exponential",
            "--set=controller.pastWindow=2");

    assertThat(tuning.code()).as(tuning.err()).isZero();
    assertThat(tuning.out()).contains("Predictors tried", "Closed loops tried", "The winner errs");
    assertThat(folder.resolve("report/report.html")).content().contains("Held-out error");
    assertThat(tuned)
        .content()
        .contains("pastWindow: 2", "type: exponential", "name: y, offset: 0, scale: 1,")
        .doesNotContain("sigma2: 0.2}");
    assertThat(Outcome.of("run", tuned, "--out", folder.resolve("run")).code()).isZero();
  }

  @Test
  void aLogInItsOwnUnitsNeedsNoFmuAndGetsItsScaling() throws IOException {
    Outcome tuning = tune(scenarioOfLog(40));

    assertThat(tuning.code()).as(tuning.err()).isZero();
    assertThat(tuning.err()).isEmpty();
    assertThat(tuning.out())
        .containsPattern("scaling of volts +offset 2[23]\\d")
        .contains("scaling of watts", "by rule")
        .doesNotContain("Closed loops");
  }

  @Test
  void anOutputThatTheInputsDoNotDriveGetsAWarning() throws IOException {
    assertThat(tune(scenarioOfLog(0)).err()).contains("even the best predictor errs");
  }

  @Test
  void aLogThatIsTooShortIsRefusedAndNothingIsWritten() throws IOException {
    Outcome tuning = tune(scenarioOfLog(40), "--set=data.samples=8");

    assertThat(tuning.code()).isEqualTo(Command.BAD_INPUT);
    assertThat(tuning.err()).contains("bench.yaml", "Give at least");
    assertThat(folder.resolve("report")).doesNotExist();
  }

  @Test
  void theScenarioItselfIsNotReplaced() throws IOException {
    Path scenario = scenarioOfLog(40);

    assertThat(tune(scenario, "--output-file=" + scenario).code()).isEqualTo(Command.BAD_INPUT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"compare", "predict"})
  void studiesChooseWhatIsAutoAndSaySo(String command) {
    Outcome study =
        Outcome.of(
            command,
            "scenarios/bilinear.yaml",
            "--out=" + folder,
            "--repeats=2",
            "--set=data.samples=250",
            "--set=plant.outputs.y.scale=auto",
            "--set=controller.pastWindow=auto",
            "--set=controller.gamma=auto");

    assertThat(study.code()).as(study.err()).isZero();
    assertThat(folder.resolve("summary.json"))
        .content()
        .contains("auto chose pastWindow=1, gamma=");
  }

  private Outcome tune(Object scenario, String... options) {
    Stream<Object> command = Stream.of("tune", scenario, "--out", folder.resolve("report"));
    return Outcome.of(Stream.concat(command, Stream.of(options)).toArray());
  }

  private Path scenarioOfLog(double wattsPerVolt) throws IOException {
    Random random = new Random(1);
    StringBuilder log = new StringBuilder("time,volts,watts\n");
    double change = 0;
    for (int t = 0; t < 200; t++) {
      double volts = 5 * random.nextGaussian();
      log.append(t + "," + (230 + volts) + "," + (9000 + change + random.nextGaussian()) + "\n");
      change = 0.7 * change + wattsPerVolt * volts;
    }
    Files.writeString(folder.resolve("bench.csv"), log);
    return Files.writeString(
        folder.resolve("bench.yaml"),
        "{plant: {sampleTime: 1, inputs: [volts], outputs: [watts]}, data: {file: bench.csv}}");
  }
}
