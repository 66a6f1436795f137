package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rokdeepc.data.Signals;
import org.rokdeepc.data.survey.Spread;

class PredictCommandTest {
  private static final String PREDICT = "predict scenarios/bilinear.yaml --set=data.samples=200";

  @TempDir private Path folder;

  @Test
  void threadsChangeNoNumber() {
    in("one").run(PREDICT + " --repeats=3 --threads=1");
    in("many").run(PREDICT + " --repeats=3 --threads=8");

    assertThat(in("one").runs()).hasSize(12).isEqualTo(in("many").runs());
    assertThat(in("one").summary().get("format").asText()).isEqualTo("rokdeepc-prediction");
  }

  @Test
  void theErrorIsAgainstTheTrueOutputs() {
    // Hardly excited, the plant stays near 0, and only its measurements are far from there.
    in("a")
        .run(
            PREDICT + " --set=data.excitation.variance=1e-6",
            "--set=plant.outputs.y.noiseVariance=0.01");

    assertThat(in("a").numbers("squaredError")[2]).isLessThan(0.1 * 50 * 0.01);
  }

  @Test
  void aLogNeedsNoFmuAndItsEndIsHeldOut() throws IOException {
    Outcome outcome = in("a").run("predict", linearLog(0));

    assertThat(outcome.out()).contains("held-out", "samples 499 to 600");
    assertThat(in("a").column("entry")).containsExactly("linear", "linear");
    assertThat(Arrays.stream(in("a").numbers("squaredError"))).allMatch(error -> error < 1e-20);
  }

  @Test
  void heldOutSamplesAreScoredAndNeverTrainedOn() throws IOException {
    in("a").run("predict", linearLog(0.3));

    assertThat(in("a").numbers("squaredError")[0]).isLessThan(1e-20);
    assertThat(in("a").numbers("squaredError")[1]).isCloseTo(0.09, withinPercentage(1e-6));
  }

  @Test
  void aLogThatIsTooShortIsRefused() throws IOException {
    Outcome outcome = in("a").run("predict --repeats=6", linearLog(0));

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("room for 5 stretches");
  }

  @Test
  void aFreeRunOverAnotherLogSeesOnlyItsLeadInAndInputs() throws IOException {
    Path scenario = linearLog(0);
    StringBuilder other = new StringBuilder("time,u,y\n");
    double[] truth = new double[300];
    for (int row = 0; row < truth.length; row++) {
      truth[row] = row == 0 ? 3 : 0.8 * truth[row - 1] + Math.sin(row - 1);
      other.append(
          100 + row + "," + Math.sin(row) + "," + (truth[row] + (row < 50 ? 0 : 0.5)) + "\n");
    }
    Path file = Files.writeString(folder.resolve("other.csv"), other);

    Outcome outcome =
        in("a")
            .run(
                "predict --steps=all --set=compare.twin.type=deepc --set=compare.twin.pastWindow=1 --set=data.validation="
                    + file,
                scenario);

    Signals rows = Signals.read(folder.resolve("a/predictions.csv"));
    assertThat(rows.names()).containsExactly("u", "y", "y.linear", "y.twin", "y.ARX");
    assertThat(rows.times()).hasSize(300).startsWith(100, 101);
    for (String column : List.of("y.linear", "y.ARX")) {
      assertThat(rows.texts(column).subList(0, 50)).containsOnly("");
      assertThat(Arrays.copyOfRange(rows.numbers(column), 50, 300))
          .containsExactly(Arrays.copyOfRange(truth, 50, 300), within(1e-9));
    }
    double deviation = Spread.of(Arrays.copyOfRange(truth, 50, 300)).deviation();
    assertThat(in("a").summary().at("/arx/0/fitPercents/y").asDouble())
        .isCloseTo(100 * (1 - 0.5 / deviation), within(1e-6));
    assertThat(outcome.out())
        .containsPattern("linear, twin +0.5 +\\d\\d.\\d%")
        .containsPattern("ARX +0.5 ");
  }

  @Test
  void withoutAnotherLogAFreeRunCoversTheLastFifth() throws IOException {
    assertThat(in("a").run("predict --steps=all", linearLog(0.3)).out()).contains("481 to 600");
    assertThat(in("a").numbers("y.rmsError"))
        .containsExactly(new double[] {0.3 / Math.sqrt(120)}, within(1e-9));
  }

  /** A scenario on 600 samples of y⁺ = 0.8y + u, of which the last is off by so much. */
  private Path linearLog(double lastError) throws IOException {
    Random random = new Random(1);
    StringBuilder log = new StringBuilder("time,u,y\n");
    double y = 0;
    for (int row = 0; row <= 600; row++) {
      double u = 0.1 * random.nextGaussian();
      log.append(row + "," + u + "," + (row == 600 ? y + lastError : y) + "\n");
      y = 0.8 * y + u;
    }
    Files.writeString(folder.resolve("log.csv"), log);
    return Files.writeString(
        folder.resolve("logged.yaml"),
        """
        plant: {sampleTime: 1, inputs: [u], outputs: [y]}
        data: {file: log.csv}
        compare: {linear: {type: deepc, pastWindow: 1}}
        """);
  }

  private StudyFolder in(String name) {
    return new StudyFolder(folder.resolve(name));
  }
}
