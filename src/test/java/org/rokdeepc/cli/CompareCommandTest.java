package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.data.file.TableFiles;
import org.rokdeepc.data.table.Table;

class CompareCommandTest {
  private static final String SMALL = "scenarios/bilinear.yaml --set=data.samples=120";
  private static final String COMPARE = "compare " + SMALL;
  private static final String SWEEP = COMPARE + " --repeats=3 --vary=controller.horizon=3,5";

  @TempDir private Path folder;

  @Test
  void eachRunIsTheOneThatTheRunCommandGives() {
    Outcome outcome = in("a").run(COMPARE + " --repeats=2 --seed=5");
    in("b").run("run " + SMALL + " --seed=6 --set=controller.type=koopman-mpc");

    assertThat(outcome.code()).isZero();
    assertThat(outcome.out()).contains("seeds 5 to 6", "Deviation", "koopman-mpc");
    assertThat(in("a").summary().get("version").asInt()).isEqualTo(1);
    assertThat(in("a").numbers("realisedCost"))
        .hasSize(8)
        .endsWith(in("b").summary().get("realisedCost").asDouble());
  }

  @Test
  void neitherThreadsNorShardsChangeANumber() {
    in("one").run(SWEEP + " --threads=1");
    in("many").run(SWEEP + " --threads=40");
    for (int shard = 1; shard <= 4; shard++) {
      assertThat(in("shards").run(SWEEP, "--shard=" + shard + "/4").code()).isZero();
    }
    in("shards").run(SWEEP + " --merge");

    assertThat(in("one").runs())
        .hasSize(24)
        .isEqualTo(in("many").runs())
        .isEqualTo(in("shards").runs());
  }

  @Test
  void aMergeNamesTheMissingShardsAndRefusesThoseOfAnotherStudy() {
    in("a").run(SWEEP + " --shard=1/4");
    in("a").run(SWEEP + " --shard=3/4");
    Outcome partial = in("a").run(SWEEP + " --merge");
    Outcome other = in("a").run(SWEEP + " --merge --set=controller.gamma=0.1");

    assertThat(partial.code()).isEqualTo(2);
    assertThat(partial.err()).contains("of the 4 shards", ": 2,4.");
    assertThat(other.err()).contains("no shard of this study");
    assertThat(folder.resolve("a/summary.json")).doesNotExist();
  }

  @Test
  void aJournalWithATornLastLineIsResumed() throws IOException {
    in("a").run(SWEEP);
    var whole = in("a").runs();
    Path journal = onlyFileIn(folder.resolve("a/journal"));
    List<String> lines = Files.readAllLines(journal);
    Files.writeString(journal, String.join("\n", lines.subList(0, 11)) + "\n{\"settings\":\"12");

    assertThat(in("a").run(SWEEP).err()).contains("10 of 24 runs are finished");
    assertThat(in("a").runs()).isEqualTo(whole);
    assertThat(in("a").run(SWEEP).err()).contains("24 of 24 runs are finished");
  }

  @ParameterizedTest
  @CsvSource({
    "--repeats=2, 4 of 8",
    "--set=compare.deepc.lambdaY=10, 3 of 4",
    "--set=controller.gamma=0.1, 2 of 4",
    "--set=plant.outputs.y.noiseVariance=0, none",
    "--set=run.stopTime=0.2, none",
    "--seed=2, none"
  })
  void onlyRunsWithTheSameSettingsAreReused(String change, String reused) {
    in("a").run(COMPARE);
    Outcome changed = in("a").run(COMPARE, change);
    in("fresh").run(COMPARE, change);

    assertThat(changed.err().lines().filter(line -> line.startsWith("Resuming")).findAny())
        .matches(line -> line.orElse("none").contains(reused));
    assertThat(in("a").runs()).isEqualTo(in("fresh").runs());
  }

  @Test
  void runsOnAChangedLogOrFmuAreNotReused() throws IOException {
    Path fmu = Files.copy(Path.of("fmus/BilinearPlant.fmu"), folder.resolve("plant.fmu"));
    in("log").run("run " + SMALL);
    Object[] files = {
      "--set=plant.fmu=" + fmu, "--set=data.file=" + folder.resolve("log/data.csv")
    };
    in("a").run(COMPARE, files);
    assertThat(in("a").run(COMPARE, files).err()).contains("4 of 4");

    in("log").run("run " + SMALL + " --seed=2");
    assertThat(in("a").run(COMPARE, files).err()).doesNotContain("Resuming");

    try (var archive = FileSystems.newFileSystem(fmu)) {
      Files.writeString(archive.getPath("notes.txt"), "exported again");
    }
    assertThat(in("a").run(COMPARE, files))
        .matches(outcome -> outcome.code() == 0 && !outcome.err().contains("Resuming"));
  }

  @Test
  void aDivergedRunLeavesNoMean() {
    // Held at 0.4 or more, the input makes the plant's pole 4u - 0.5 unstable.
    String unstable =
        "--set=compare.stuck={constraints: {inputs: [{coefficients: {u: -1}, max: -0.4}]}}";
    Outcome outcome = in("a").run(COMPARE + " --repeats=2", unstable);
    JsonNode stuck = in("a").entry(4);

    assertThat(outcome.code()).isZero();
    assertThat(outcome.err()).contains("stuck: 2 of 2 runs diverged");
    assertThat(stuck.get("diverged").asInt()).isEqualTo(2);
    assertThat(stuck.at("/realisedCost/mean").isNull()).isTrue();
    assertThat(stuck.at("/difference/wins").asInt()).isZero();
    assertThat(in("a").entry(0).at("/realisedCost/mean").asDouble()).isPositive();
  }

  @Test
  void violationsAreThoseOfTheTrueOutputs() {
    String limit = " --set=plant.outputs.y.max=0.08";
    Outcome outcome = in("a").run(COMPARE + limit);
    in("b").run("run " + SMALL + limit, "--set=controller.type=koopman-mpc");
    Table trajectory = TableFiles.read(folder.resolve("b/trajectory.csv"), List.of());
    double[] y = trajectory.numbers(trajectory.column("y"));

    assertThat(outcome.out()).contains("Violations");
    assertThat(in("a").entry(3).get("violationPercent").asDouble())
        .isPositive()
        .isCloseTo(Arrays.stream(y).filter(value -> value > 0.08).count() / 2.0, within(1e-12));
    assertThat(in("a").entry(3).get("largestViolation").asDouble())
        .isCloseTo(Arrays.stream(y).max().orElseThrow() - 0.08, within(1e-12));
  }

  @Test
  void anEntryCannotWinByLoweringItsOwnWeights() {
    in("a")
        .run(
            COMPARE,
            "--set=compare={usual: {}, idle: {type: kernel-mpc, weights: {output: 0.001}}}");

    // Staying at rest costs 1000 · (100 · 0.1² + 50 · 0.05²).
    assertThat(in("a").numbers("realisedCost")[1]).isCloseTo(1125, within(25.0));
  }

  @Test
  void aScenarioWithoutEntriesGetsThePapersTypesAndAPid() {
    in("a").run(COMPARE + " --set=compare=null --set=run.stopTime=0.01");
    in("b")
        .run(
            COMPARE + " --set=compare=null --set=run.stopTime=0.01",
            "--set=controller.solver=projected-gradient");

    assertThat(in("a").column("entry"))
        .containsExactly("rokdeepc", "kernel-mpc", "deepc", "koopman-mpc", "pid")
        .isEqualTo(in("b").column("entry"));
  }

  @Test
  void sweepsCombineAndSayWhichEntriesTheyMiss() {
    Outcome outcome =
        in("a")
            .run(
                COMPARE + " --vary=controller.lambdaG=1,50",
                "--vary=controller.kernel={type: polynomial, degree: 3},gaussian");

    assertThat(outcome.err()).contains("changes nothing for deepc, koopman-mpc.");
    assertThat(in("a").runs()).hasSize(16);
    assertThat(in("a").entry(8).get("values").toString())
        .contains("\"50\"", "{type: polynomial, degree: 3}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--repeats=0 | --repeats is '0'",
        "--repeats=400000 | the limit is 500000",
        "--threads=many | --threads is 'many'",
        "--shard=0/4 | count from 1",
        "--shard=2 | is no shard",
        "--vary=controller.horizon | is not key.path=a,b,c",
        "--vary=controller.horizon=3,,4 | empty value",
        "--vary=controller.horizon=3,3 | same value twice",
        "--vary=controller.horizn=3,4 | horizon",
        "--vary=controller.gamma=1,-1 | gamma",
        "--vary=plant.outputs.y.name=y,z | 'z'",
        "--set=compare.deepc.lambdaY=-1 | compare.deepc"
      })
  void badInputIsRefusedBeforeAnythingRuns(String option, String message) {
    Outcome outcome = in("a").run(COMPARE + " --set=run.reference=null", option);

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(message).hasLineCount(1);
    assertThat(folder.resolve("a")).doesNotExist();
  }

  @Test
  void theResultsOfARunAreNotReplaced() {
    in("a").run("run " + SMALL);

    assertThat(in("a").run(COMPARE).err()).contains("not from an earlier comparison");
  }

  private StudyFolder in(String name) {
    return new StudyFolder(folder.resolve(name));
  }

  private static Path onlyFileIn(Path parent) throws IOException {
    try (Stream<Path> files = Files.list(parent)) {
      return files.findAny().orElseThrow();
    }
  }

  @Test
  void eachRunHasAVerdictAndAnEntryThatIsNullIsGone() {
    String entries =
        "--set=compare={held: {type: none}, gone: {}, wrong: {type: pid, loops: [{kp: -0.02}]}}";
    Outcome outcome = in("a").run(COMPARE, entries, "--set=compare.gone=null");

    assertThat(in("a").column("entry")).containsExactly("held", "wrong");
    assertThat(in("a").column("verdict")).containsExactly("uncontrolled", "worse-than-holding");
    assertThat(outcome.out()).contains("Verdict", "worse-than-holding");
  }

  @ParameterizedTest
  @CsvSource({"1, 0.01", "auto, auto"})
  void aSweepSurvivesAMemberWhosePlantFails(String scale, String gamma) {
    Outcome outcome =
        in("a")
            .run(
                COMPARE + " --vary=data.excitation.variance=1e8,0.01",
                "--set=compare={only: {gamma: %s}}".formatted(gamma),
                "--set=plant.outputs.y.scale=" + scale);

    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(in("a").column("outcome")).containsExactly("failed", "completed");
    assertThat(outcome.err()).contains("variance = 1e8", "while collecting data");
  }

  @Test
  void aSystemIsNotResumedOnceAPartHasChanged() throws IOException {
    String system =
        "<SystemStructureDescription version='1.0' name='s'><System name='s'><Elements>%s</Elements></System></SystemStructureDescription>";
    Files.copy(Path.of("fmus/BilinearPlant.fmu"), folder.resolve("m.fmu"));
    Path inner =
        Files.writeString(
            folder.resolve("inner.ssd"), system.formatted("<Component name='m' source='m.fmu'/>"));
    Files.writeString(
        folder.resolve("s.ssd"), system.formatted("<Component name='s' source='inner.ssd'/>"));
    Path scenario =
        Files.writeString(
            folder.resolve("s.yaml"),
            "{plant: {fmu: s.ssd, isolation: none, sampleTime: 0.002, inputs: [s.m.u], outputs: [s.m.y]}, run: {stopTime: 0.01}, data: {samples: 50}, compare: {held: {type: none}}}");
    in("a").run("compare", scenario);

    assertThat(in("a").run("compare", scenario).err()).contains("Resuming");
    Files.writeString(inner, Files.readString(inner) + "\n");
    assertThat(in("a").run("compare", scenario).err()).doesNotContain("Resuming");
    Files.write(folder.resolve("m.fmu"), new byte[1], StandardOpenOption.APPEND);
    assertThat(in("a").run("compare", scenario).err()).doesNotContain("Resuming", "error");
  }
}
