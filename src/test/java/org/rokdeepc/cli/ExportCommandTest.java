package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.fmi.Fmu;

class ExportCommandTest {
  private static final String SCENARIO =
      """
      plant:
        fmu: plant.fmu
        isolation: none
        sampleTime: 0.002
        inputs: [u]
        outputs: [y]
      data: {samples: 150}
      run: {stopTime: 0.04, reference: {y: [[0, 0.05]]}}
      compare:
        trained: {}
        exported: {type: fmu, file: Block.fmu}
      """;

  @TempDir Path folder;
  private Path scenario;
  private Path block;

  @BeforeEach
  void writeScenario() throws IOException {
    Files.copy(Path.of("fmus/BilinearPlant.fmu"), folder.resolve("plant.fmu"));
    scenario = Files.writeString(folder.resolve("study.yaml"), SCENARIO);
    block = folder.resolve("Block.fmu");
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "3, 1"})
  void theBlockCostsWhatTheControllerCosts(int version, int delay) throws IOException {
    String delayed = "--set=plant.inputDelay=" + delay;
    Outcome export = export("--fmi-version=" + version, delayed);
    assertThat(export.out()).contains("y, y.reference, enable", "u, status, iterations");
    assertThat(run("java", delayed).code()).isZero();

    assertThat(runBlock(delayed).err()).isEmpty();
    assertThat(cost("block")).isCloseTo(cost("java"), withinPercentage(0.01));
    assertThat(folder.resolve("block/data.csv")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run={stopTime: 0.04, preview: true, reference: {y: [[0, 0], [0.02, 0.05]]}}",
        "plant.outputs=[{name: y, max: 0.04}]",
        "controller={type: pid, loops: [{kp: 0.1, ki: 100}]}"
      })
  void aBlockRunsAsItsScenarioDid(String setting) throws IOException {
    export("--set=" + setting);
    Outcome java = run("java", "--set=" + setting);

    assertThat(runBlock("--set=" + setting).err()).doesNotContain("Block.fmu");
    assertThat(java.code()).isZero();
    assertThat(cost("block")).isCloseTo(cost("java"), withinPercentage(0.01));
  }

  @Test
  void warnsThatABlockHasNoTimeBudget() {
    assertThat(export("--set=controller.solver.timeBudget=0.001").err()).contains("has no clock");
  }

  @Test
  void choosesAutoValuesAsARunDoes() throws IOException {
    String scaling = "--set=plant.outputs=[{name: y, offset: auto, scale: auto}]";
    String gamma = "--set=controller.gamma=auto";
    export(scaling, gamma);
    run("java", scaling, gamma);

    assertThat(runBlock(scaling).code()).isZero();
    assertThat(cost("block")).isCloseTo(cost("java"), withinPercentage(0.01));
  }

  @Test
  void exportsFromALogAloneAndRunsWithoutData() throws IOException {
    run("java");
    Outcome export =
        export("--set=plant.fmu=null", "--set=data.file=" + folder.resolve("java/data.csv"));

    assertThat(export.code()).isZero();
    assertThat(runBlock("--set=data=null").code()).isZero();
    assertThat(cost("block")).isCloseTo(cost("java"), withinPercentage(0.01));
  }

  @Test
  void comparesABlockAlsoFromTheResolvedScenario() {
    export();
    Outcome first = Outcome.of("compare", scenario, "--out", folder.resolve("first"));
    Outcome again =
        Outcome.of(
            "compare", folder.resolve("first/scenario.yaml"), "--out", folder.resolve("again"));

    assertThat(List.of(first.code(), again.code())).containsOnly(0);
    assertThat(costOf("exported", again)).isEqualTo(costOf("trained", first));
    assertThat(Outcome.of("predict", scenario, "--out", folder.resolve("predicted")).err())
        .contains("is fmu, a block that is trained already");
  }

  @Test
  void namesTheModelAfterTheFile() {
    block = folder.resolve("2 Stufen-Rückführung.fmu");
    export("--fmi-version=3.0");
    try (Fmu fmu = Fmu.open(block)) {
      assertThat(fmu.description().modelName()).isEqualTo("Controller2_Stufen_Ruckfuhrung");
      assertThat(fmu.description().fmiVersion()).isEqualTo(FmiVersion.FMI_3);
      assertThat(fmu.platforms())
          .containsOnly(
              "x86_64-linux", "aarch64-linux", "x86_64-windows", "x86_64-darwin", "aarch64-darwin");
    }
  }

  /** The plant's file is missing, so a refusal shows that no data was collected. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          controller={rho2: 1, constraints: {outputs: [{coefficients: [1], max: 1}]}} | controller.rho2
          controller={form: robust, lambdaK: 1, rho1: 1, rho2: 1} | controller.form robust
          controller.solver.algorithm=projected-gradient | controller.solver.algorithm
          controller={type: fmu, file: other.fmu} | controller.type is fmu
          """)
  void refusesBySettingBeforeAnyWork(String setting, String named) throws IOException {
    Files.writeString(block, "earlier");
    Outcome export = export("--set=plant.fmu=missing.fmu", "--set=" + setting);

    assertThat(export.code()).isEqualTo(2);
    assertThat(export.err()).contains(named).hasLineCount(1);
    assertThat(block).hasContent("earlier");
  }

  @Test
  void aBlockThatKeepsTheRateLimitGetsNoWarning() {
    String limited = "--set=plant.inputs=[{name: u, maxRate: 0.001}]";
    export(limited);
    Outcome run = runBlock(limited);
    assertThat(run.code()).isZero();
    assertThat(run.err().lines()).allMatch(line -> line.startsWith("warning: Does not track"));
  }

  @Test
  void aBlockAsTheControllerIsComparedWithTheUsualMethods() {
    export();
    Outcome outcome =
        command(
            List.of("compare", scenario, "--out", folder.resolve("all")),
            "--set=compare=null",
            "--set=controller={type: fmu}",
            "--set=controller.file=" + block);
    assertThat(outcome.err()).doesNotContain("controller.file");
    assertThat(costOf("  block ", outcome)).isEqualTo(costOf("  rokdeepc ", outcome));
  }

  @Test
  void replacesAnEarlierBlock() {
    export();
    assertThat(export("--fmi-version=3").code()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"plant.fmu", "another.fmu"})
  void neverReplacesAPlant(String name) throws IOException {
    Files.copy(folder.resolve("plant.fmu"), folder.resolve("another.fmu"));
    block = folder.resolve(name);
    assertThat(export().code()).isEqualTo(2);
    assertThat(block).hasSameBinaryContentAs(Path.of("fmus/BilinearPlant.fmu"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plant.sampleTime=0.004 | 2 | has a sample time of 0.002 s
          controller.file=fmus/BilinearPlant.fmu | 2 | is no controller block
          run.preview=true | 0 | was exported without run.preview
          plant.inputDelay=1 | 0 | was trained for an input delay of 0
          plant.inputs=[{name: u, max: 0.5}] | 0 | keeps its own bounds on u
          plant.inputs=[{name: u, maxRate: 0.001}] | 0 | moved u faster than
          plant.outputs=[{name: y, max: 1}] | 0 | does not keep the scenario's bounds on the output y
          """)
  void tellsWhereABlockDoesNotFit(String setting, int code, String message) {
    export();
    Outcome run = runBlock("--set=" + setting);
    assertThat(run.err()).contains(message);
    assertThat(run.code()).isEqualTo(code);
  }

  @Test
  void refusesABlockForOtherSignals() {
    export();
    Outcome run =
        runBlock(
            "--set=plant.fmu=fmus/GridFormingConverter.fmu",
            "--set=plant.inputs=[Ud_ref]",
            "--set=plant.outputs=[Q_E]",
            "--set=run.reference=null");
    assertThat(run.err()).contains("this plant needs [Q_E, Q_E.reference, enable]");
  }

  private Outcome export(String... options) {
    return command(List.of("export", scenario, "--output-file", block), options);
  }

  private Outcome run(String out, String... options) {
    return command(List.of("run", scenario, "--out", folder.resolve(out)), options);
  }

  private Outcome runBlock(String... options) {
    List<String> all =
        new ArrayList<>(List.of("--set=controller.type=fmu", "--set=controller.file=" + block));
    all.addAll(List.of(options));
    return run("block", all.toArray(String[]::new));
  }

  private static Outcome command(List<Object> start, String... options) {
    List<Object> words = new ArrayList<>(start);
    words.addAll(List.of(options));
    return Outcome.of(words.toArray());
  }

  private double cost(String out) throws IOException {
    Path summary = folder.resolve(out).resolve("summary.json");
    return new ObjectMapper().readTree(summary.toFile()).get("realisedCost").asDouble();
  }

  /** The first number in the entry's row of the table. */
  private static double costOf(String entry, Outcome comparison) {
    String row =
        comparison.out().lines().filter(line -> line.contains(entry)).findFirst().orElseThrow();
    return Double.parseDouble(row.replaceFirst("^\\D*([\\d.]+).*", "$1"));
  }

  @Test
  void anUnusableControllerIsCalledSoFromItsScenarioAndFromItsDesign() {
    String wrongSign = "--set=controller={type: pid, loops: [{kp: -0.02}]}";
    Outcome direct = export(wrongSign);
    run("made", wrongSign);
    Outcome saved =
        Outcome.of("export", folder.resolve("made/controller.design"), "--output-file", block);

    assertThat(direct.out()).containsPattern("Verdict +Worse than no control");
    assertThat(List.of(direct.err(), saved.err()))
        .allMatch(said -> said.contains("was not usable"));
  }
}
