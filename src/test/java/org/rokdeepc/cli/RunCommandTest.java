package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.data.file.TableFiles;
import org.rokdeepc.data.table.Table;

class RunCommandTest {
  private static final String SCENARIO = "scenarios/bilinear.yaml";

  @TempDir private Path folder;

  @Test
  void aRunPrintsItsSummaryAndWritesItsFiles() {
    Outcome outcome = run("a");

    assertThat(outcome.code()).isZero();
    assertThat(outcome.out()).contains("Realised cost", "200 optimal", "report.html");
    assertThat(folder.resolve("a").toFile().list())
        .containsExactlyInAnyOrder(
            "trajectory.csv",
            "data.csv",
            "controller.design",
            "summary.json",
            "scenario.yaml",
            "report.html");
    assertThat(TableFiles.read(trajectory("a"), List.of()).names())
        .containsExactly("time", "u", "y", "y.measured", "y.reference");
    assertThat(column("a", "time")).hasSize(201);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.seed=7", "plant.inputDelay=1", "data.experiments=2"})
  void theResolvedScenarioAndTheDataFileEachRepeatTheRun(String setting) {
    run("a", setting);
    Outcome.of("run", folder.resolve("a/scenario.yaml"), "--out", folder.resolve("b"));
    run("c", setting, "data.samples=null", "data.file=" + folder.resolve("a/data.csv"));

    assertThat(trajectory("b")).hasSameBinaryContentAs(trajectory("a"));
    assertThat(trajectory("c")).hasSameBinaryContentAs(trajectory("a"));
  }

  @Test
  void samplesBeyondAnOutputLimitAreCounted() {
    Outcome outcome = run("a", "plant.outputs.y.max=0.04");

    long beyond = Arrays.stream(column("a", "y")).filter(y -> y > 0.04).count();
    assertThat(beyond).isPositive();
    assertThat(outcome.out()).contains("y beyond in " + beyond + " samples");
    assertThat(folder.resolve("a/summary.json"))
        .content()
        .containsPattern("\"samples\" ?: " + beyond + ",");
  }

  @Test
  void theSeedFlagChangesTheDrawsAndIsKept() {
    run("a");
    Outcome.of("run", SCENARIO, "--set=data.samples=150", "--seed=2", "--out", folder.resolve("b"));

    assertThat(column("b", "y.measured")[0]).isNotEqualTo(column("a", "y.measured")[0]);
    assertThat(folder.resolve("b/scenario.yaml")).content().contains("seed: 2");
  }

  @Test
  void aPlantThatFailsLeavesItsRowsAndSparesEarlierResults() throws IOException {
    run("a");
    String earlier = Files.readString(trajectory("a"));

    Outcome outcome =
        Outcome.of(
            "run",
            "scenarios/converter-islanded.yaml",
            "--set=data.samples=100",
            "--set=run.events=[{time: 0.01, set: {kiv: -1e6}}]",
            "--out=" + folder.resolve("a"));

    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out()).contains("INCOMPLETE");
    assertThat(outcome.err()).contains("error: ", "t = 0.01");
    assertThat(trajectory("a")).hasContent(earlier);
    assertThat(column("a/incomplete", "time")).hasSizeBetween(21, 40);
  }

  @Test
  void aPlantThatFailsUnderExcitationLeavesItsData() {
    Outcome outcome = run("a", "data.samples=2000", "data.excitation.variance=100");

    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.err()).contains("while collecting data");
    assertThat(TableFiles.read(folder.resolve("a/data.csv"), List.of()).rowCount())
        .isBetween(2, 1999);
  }

  @Test
  void constantDataIsRefused() throws IOException {
    List<String> rows = new ArrayList<>(List.of("time,u,y"));
    IntStream.range(0, 50).forEach(k -> rows.add(k * 0.002 + ",1," + k % 7));

    Outcome outcome = run("a", "data.file=" + Files.write(folder.resolve("log.csv"), rows));

    assertRefused(outcome, "'u'");
  }

  @ParameterizedTest
  @CsvSource({
    "plant.fmu=missing.fmu, no such file",
    "plant.fmu=pom.xml, pom.xml",
    "plant.fmu=null, plant.fmu is missing",
    "run.stopTime=null, run.stopTime is missing",
    "data.file=missing.csv, missing.csv does not exist",
    "'controller.kernel={type: exponential, sigma2: 1e-6}', overflow"
  })
  void badInputIsRefusedAndWritesNothing(String setting, String message) {
    assertRefused(run("a", setting), message);
  }

  @ParameterizedTest
  @CsvSource({
    "rnu x.yaml, Did you mean 'run'?",
    "run, takes one SCENARIO.yaml",
    "run x.yaml, x.yaml does not exist",
    "run x.yaml --sed 1, Did you mean",
    "run x.yaml --out, --out needs a value",
    "run scenarios/bilinear.yaml --seed x, --seed: run.seed is 'x'",
    "run scenarios/bilinear.yaml --seed 1 --seed 2, more than once",
    "run docs/images/converter.png, not a text file"
  })
  void badUsageIsRefused(String line, String message) {
    assertRefused(Outcome.of((Object[]) line.split(" ")), message);
  }

  @ParameterizedTest
  @CsvSource({
    "--help, Commands:",
    "run --help, --seed N",
    "help run, --out",
    "--version, rokdeepc"
  })
  void helpGoesToStandardOutput(String line, String text) {
    Outcome outcome = Outcome.of((Object[]) line.split(" "));

    assertThat(outcome.code()).isZero();
    assertThat(outcome.out()).contains(text);
  }

  @Test
  void verboseAddsTheStackTrace() {
    assertThat(Outcome.of("run", "x.yaml", "--verbose").err()).contains("\tat org.rokdeepc");
  }

  private void assertRefused(Outcome outcome, String message) {
    assertThat(outcome.err()).startsWith("error: ").contains(message).hasLineCount(1);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(folder.resolve("a")).doesNotExist();
  }

  private Outcome run(String out, String... settings) {
    List<Object> words = new ArrayList<>(List.of("run", SCENARIO, "--out", folder.resolve(out)));
    words.add("--set=data.samples=150");
    List.of(settings).forEach(setting -> words.addAll(List.of("--set", setting)));
    return Outcome.of(words.toArray());
  }

  private Path trajectory(String out) {
    return folder.resolve(out).resolve("trajectory.csv");
  }

  private double[] column(String out, String name) {
    Table table = TableFiles.read(trajectory(out), List.of());
    return table.numbers(table.column(name));
  }
}
