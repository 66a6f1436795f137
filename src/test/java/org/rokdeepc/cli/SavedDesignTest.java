package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.data.Signals;
import org.rokdeepc.support.Version;

/** A run's design, used again without an experiment. */
class SavedDesignTest {
  private static final String SCENARIO =
      """
      plant:
        fmu: plant.fmu
        isolation: none
        sampleTime: 0.002
        inputs: [{name: u, min: -0.4, max: 0.4}]
        outputs: [{name: y, noiseVariance: 1e-6}]
      data: {samples: 150, excitation: {variance: 0.01}}
      run: {stopTime: 0.06, reference: {y: [[0, 0], [0.01, 0.1]]}}
      """;
  private static final String NARX =
      "controller={type: narx-mpc, outputLags: 1, inputLags: 2, kernels: 2}";

  @TempDir Path folder;
  private Path scenario;
  private Path design;

  @BeforeEach
  void writeScenario() throws IOException {
    Files.copy(Path.of("fmus/BilinearPlant.fmu"), folder.resolve("plant.fmu"));
    scenario = Files.writeString(folder.resolve("s.yaml"), SCENARIO);
    design = folder.resolve("first/controller.design");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "controller={type: rokdeepc, offsetFree: true, lowRank: {rank: 40}}",
        "controller={form: robust, lambdaK: 1e4, rho1: 1e-6, rho2: 1e-3}",
        "controller={type: kernel-mpc, kernel: polynomial, horizon: 3}",
        "controller={type: deepc, pastWindow: auto}",
        "controller={type: koopman-mpc}",
        "controller={type: pid}",
        NARX
      })
  void itRepeatsItsRun(String controller) {
    requireRepeated(controller, "run.seed=1");
  }

  @Test
  void whatAutoChoseRepeatsItsRun() {
    requireRepeated("controller={type: auto}", "data={samples: 400}");
  }

  private void requireRepeated(String controller, String data) {
    Path first = run("first", controller, data, "plant.outputs.y.scale=auto", "plant.inputDelay=1");

    Path again = run("again", saved(), "plant.outputs.y.scale=auto", "plant.inputDelay=1");

    assertThat(inputs(again)).containsExactly(inputs(first), within(1e-9));
    assertThat(again.resolve("data.csv")).doesNotExist();
    assertThat(new StudyFolder(again).summary().get("provenance"))
        .isEqualTo(new StudyFolder(first).summary().get("provenance"));
  }

  @Test
  void itTakesOtherWeightsLimitsAndHorizonAsAFreshOneWould() {
    run("first", NARX);
    String[] changes = {
      "controller.horizon=7",
      "controller.weights.inputRate=900",
      "plant.inputs.u.maxRate=0.02",
      "controller.constraints.outputs=[{coefficients: {y: 1}, max: 0.08}]"
    };

    Path fresh =
        run("fresh", Stream.concat(Stream.of(NARX), Stream.of(changes)).toArray(String[]::new));
    Path again =
        run("again", Stream.concat(Stream.of(saved()), Stream.of(changes)).toArray(String[]::new));

    assertThat(inputs(again))
        .containsExactly(inputs(fresh), within(1e-9))
        .isNotEqualTo(inputs(folder.resolve("first")));
  }

  @Test
  void itsBlockNeedsNoPlantAndSaysWhereItCameFrom() throws IOException {
    Path first = run("first", NARX, "run.seed=7");
    String hash = DigestUtils.sha256Hex(Files.readAllBytes(folder.resolve("plant.fmu")));
    Path block = folder.resolve("Block.fmu");
    Path hidden = Files.move(folder.resolve("plant.fmu"), folder.resolve("elsewhere"));

    Outcome export = Outcome.of("export", design, "--output-file", block);
    Outcome info = Outcome.of("info", design);

    assertThat(export.code()).as(export.err()).isZero();
    assertThat(info.out()).contains("seed 7", hash, "150 samples", "63% after");
    String origin =
        "rokdeepc %s, seed 7, plant plant.fmu (SHA-256 %s)".formatted(Version.CURRENT, hash);
    assertThat(first.resolve("report.html")).content().contains(origin, "Step responses");
    try (FileSystem files = FileSystems.newFileSystem(block)) {
      assertThat(files.getPath("modelDescription.xml")).content().contains(origin);
    }
    Files.move(hidden, folder.resolve("plant.fmu"));
    Path again = run("again", "controller={type: fmu, file: " + block + "}", "run.seed=7");
    assertThat(inputs(again)).containsExactly(inputs(first), within(1e-3));
  }

  @Test
  void compareGivesItTheCostOfItsRun() {
    Path first = run("first", NARX);
    StudyFolder study = new StudyFolder(folder.resolve("study"));

    Outcome outcome =
        study.run(
            "compare",
            scenario,
            "--set",
            "compare={old: {type: saved, file: " + design + "}, deepc: {type: deepc}}",
            "--set",
            NARX);

    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(study.numbers("realisedCost")[0])
        .isCloseTo(new StudyFolder(first).summary().get("realisedCost").asDouble(), within(1e-9));
  }

  @Test
  void aRunOfItLeavesItsFileAlone() throws IOException {
    run("first", NARX);
    byte[] before = Files.readAllBytes(design);

    run("first", saved(), "controller.horizon=4");

    assertThat(design).hasBinaryContent(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      controller.horizon=7            | trained with horizon 5, not 7
      plant.outputs.y.scale=2         | the scale of 'y' at 1.0, not 2.0
      plant.sampleTime=0.004          | a sample time of 0.002 s, not 0.004 s
      controller.file=missing.design  | is no file
      controller.file=pom.xml         | is no design
      """)
  void whatItsModelCannotHonourIsRefused(String assignment, String message) {
    run("first", "controller.type=deepc");

    Outcome outcome =
        new StudyFolder(folder.resolve("again"))
            .run("run", scenario, "--set", saved(), "--set", assignment);

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
  }

  private String saved() {
    return "controller={type: saved, file: " + design + "}";
  }

  private Path run(String name, String... assignments) {
    StudyFolder results = new StudyFolder(folder.resolve(name));
    Stream<String> options = Stream.of(assignments).flatMap(it -> Stream.of("--set", it));
    Outcome outcome = results.run("run", Stream.concat(Stream.of(scenario), options).toArray());
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return results.path();
  }

  private static double[] inputs(Path results) {
    return Signals.read(results.resolve("trajectory.csv")).numbers("u");
  }
}
