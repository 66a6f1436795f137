package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.data.Signals;

/** The converter's grid voltage sags by 5% at row 300, and returns at row 600. */
class DisturbanceScenarioTest {
  private static final String RUN =
      "run scenarios/converter-voltage-sag.yaml --set controller.type=deepc --set controller.lambdaG=100";
  private static final String SEEN = "plant.disturbances=[Ug]";

  @TempDir private Path folder;

  @Test
  void seeingTheSagHelpsAndAForecastActsOnceItEntersTheHorizon() {
    StudyFolder seen = run("seen", SEEN);
    StudyFolder foreseen = run("foreseen", SEEN, "run.forecast.Ug=[[0.6, 0.95], [1.2, 1]]");

    assertThat(cost(seen)).isLessThan(0.5 * cost(run("blind")));
    // The horizon of 6 samples that begins at row 295 is the first to hold row 300.
    assertThat(Arrays.mismatch(input(seen), input(foreseen))).isEqualTo(295);
  }

  @Test
  void itIsExcitedOverItsRangeAndTheFilesRepeatTheRun() {
    String[] settings = {
      "plant.disturbances=[{name: Ug, min: 0.9, max: 1.05, noiseVariance: 1e-8}]",
      "plant.inputDelay=1",
      "run.forecast.Ug={ramps: [[0, 1], [1, 0.99]]}"
    };
    Path first = run("a", settings).path();
    Outcome.of("run", first.resolve("scenario.yaml"), "--out", folder.resolve("b"));
    run("c", settings[0], settings[1], settings[2], "data.file=" + first.resolve("data.csv"));

    var excited =
        Arrays.stream(Signals.read(first.resolve("data.csv")).numbers("Ug")).summaryStatistics();
    assertThat(excited.getMin()).isBetween(0.899, 0.92);
    assertThat(excited.getMax()).isBetween(1.03, 1.051);
    Path trajectory = first.resolve("trajectory.csv");
    double[] sag = Signals.read(trajectory).numbers("Ug");
    assertThat(Arrays.copyOfRange(sag, 299, 301)).containsExactly(1, 0.95);
    assertThat(Signals.read(trajectory).numbers("Ug.measured")).isNotEqualTo(sag);
    assertThat(folder.resolve("b/trajectory.csv")).hasSameBinaryContentAs(trajectory);
    assertThat(folder.resolve("c/trajectory.csv")).hasSameBinaryContentAs(trajectory);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plant.disturbances=[Ugg]|Did you mean 'Ug'?",
        "plant.disturbances=[Q_E]|is 'Q_E' again",
        "plant.disturbances=[{name: Ug, maxRate: 1}]|unknown key 'maxRate'",
        "run.forecast.Ug=1|has nothing to forecast"
      })
  void mistakesAreNamed(String setting, String message) {
    Outcome outcome = new StudyFolder(folder).run(RUN, "--set", setting);

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
  }

  private StudyFolder run(String name, String... settings) {
    StudyFolder results = new StudyFolder(folder.resolve(name));
    Outcome outcome =
        results.run(RUN, Stream.of(settings).flatMap(it -> Stream.of("--set", it)).toArray());
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return results;
  }

  private static double[] input(StudyFolder results) {
    return Signals.read(results.path().resolve("trajectory.csv")).numbers("Ud_ref");
  }

  private static double cost(StudyFolder results) {
    return results.summary().get("realisedCost").asDouble();
  }
}
