package org.rokdeepc.scenario;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.LinearConstraint;
import org.rokdeepc.control.LowRank;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.OffsetFree;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.Weights;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.task.DataSource;

class ScenarioReadingTest {
  private static final Path FILE = Path.of("studies", "s.yaml");
  private static final String TEXT =
      """
      plant:
        fmu: plant.fmu
        sampleTime: 0.1
        inputs: [a.u, {name: "b[1]", offset: 2}]
        outputs:
          - name: c.y
      data:
        samples: 500
      controller:
        kernel: {type: gaussian, sigma2: 3}
        gamma: 0.5
      run:
        stopTime: 1
        reference:
          c.y: {sine: {amplitude: 1, frequency: 2}}
      compare:
        wide: {kernel: {sigma2: 9}}
        linear: {type: deepc}
      """;

  @ParameterizedTest
  @CsvSource({"1e8, 1e8", "1E-3, 0.001", ".5, 0.5", "5., 5", "+2, 2", "1_000, 1000", "010, 10"})
  void numbersReadAsPeopleTypeThem(String typed, double meant) {
    Scenario scenario = ScenarioSource.parse(TEXT.replace("0.5", typed), FILE).resolve();

    assertThat(((Method.Kernelized) scenario.controller().method()).gamma()).isEqualTo(meant);
  }

  @Test
  void encodingsLineEndsAndTabsChangeNothing(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("s.yaml");
    String expected = ScenarioSource.parse(TEXT, file).resolve().toYaml(folder);

    for (byte[] bytes :
        List.of(
            ("\uFEFF" + TEXT).getBytes(UTF_8),
            ("\uFEFF" + TEXT.replace("\n", "\r\n")).getBytes(UTF_16LE),
            TEXT.replace("  ", "\t").replace(": ", ":\t").getBytes(UTF_8))) {
      Files.write(file, bytes);
      assertThat(ScenarioSource.read(file).resolve().toYaml(folder)).isEqualTo(expected);
    }
  }

  @Test
  void jsonIsValidToo() {
    String json =
        """
        {
        \t"plant":{"sampleTime":1e-1,"inputs":[{"name":"u"}],"outputs":[{"name":"y","min":null}]},
        \t"data":{"file":"logs\\/a.csv"}
        }
        """;

    DataSource data = ScenarioSource.parse(json, FILE).resolve().task().data();

    assertThat(((DataSource.Logged) data).files()).containsExactly(Path.of("studies/logs/a.csv"));
  }

  @ParameterizedTest
  @CsvSource({"plant.inputs.1.max", "plant.inputs[1].max", "plant.inputs.b[1].max"})
  void overridesReachListEntriesByNumberAndByName(String path) {
    assertThat(with(path + "=7").wiring().inputs().get(1).max()).isEqualTo(7);
  }

  @Test
  void overridesReachNamesWithDots() {
    Scenario scenario =
        with(
            "plant.inputs.a.u.min=-1",
            "plant.startValues.line.R=0.3",
            "run.reference.c.y.sine.amplitude=4",
            "run.events.0.time=0.2",
            "run.events.0.set.load.P=2");

    assertThat(scenario.wiring().inputs().get(0).min()).isEqualTo(-1);
    assertThat(scenario.loop().script().startValues()).isEqualTo(Map.of("line.R", "0.3"));
    assertThat(scenario.loop().goal().references()).containsExactly(new Reference.Sine(4, 2, 0, 0));
    assertThat(scenario.loop().script().events().get(0).label()).isEqualTo("load.P = 2");
  }

  @Test
  void aPathStartsFromWhereItWasWritten() {
    assertThat(with().fmu()).contains(Path.of("studies/plant.fmu"));
    assertThat(with("plant.fmu=my #1.fmu").fmu()).contains(Path.of("my #1.fmu"));
  }

  @Test
  void nullRemovesAKeyOrAnEntry() {
    Scenario scenario = with("controller.kernel=null", "plant.inputs.a.u=null");

    assertThat(((Method.Kernelized) scenario.controller().method()).kernel())
        .isEqualTo(new Kernel.Gaussian(0.2));
    assertThat(scenario.wiring().inputNames()).containsExactly("b[1]");
  }

  @Test
  void keysLeftBehindByAnOverrideAreDroppedAndOtherIdleKeysAreNamed() {
    assertThat(with("controller.type=deepc", "data.file=a.csv").warnings()).isEmpty();
    assertThat(with("controller.lambdaY=5").warnings())
        .containsExactly(
            "--set: controller.lambdaY has no effect when controller.type is rokdeepc.");
  }

  @Test
  void aStepAfterTheStopTimeIsNamed() {
    assertThat(with("run.reference.c.y=[[0, 1], [0.9, 2], [1, 2], [7, 2]]").warnings()).isEmpty();
    assertThat(with("run.reference.c.y=[[0, 1], [1, 2], [3, 0]]").warnings())
        .singleElement()
        .asString()
        .contains("steps c.y at 1 s, which is not before run.stopTime");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plant.outputs.c.y=null",
        "plant.outputs=[z]",
        "plant.outputs.c.y=null;run.reference.c.y=null",
        "run.reference.c.y=null;plant.outputs.0=null"
      })
  void anOutputIsRemovedWithItsReferenceAndWeight(String removal) {
    String two = "plant.outputs.1.name=z;run.reference.z=4;controller.weights.output=[10, 20];";
    Scenario scenario = with((two + removal).split(";"));

    assertThat(scenario.wiring().outputNames()).containsExactly("z");
    assertThat(scenario.controller().weights().output()).containsExactly(20.0);
    assertThat(scenario.loop().goal().references())
        .singleElement()
        .returns(4.0, reference -> reference.at(scenario.loop().script().clock(), 0));
    assertThat(scenario.toYaml(Path.of(""))).doesNotContain("c.y");
  }

  @Test
  void comparedEntriesAreMergedOverTheController() {
    Map<String, ScenarioSource> entries = ScenarioSource.parse(TEXT, FILE).compared();

    assertThat(entries.keySet()).containsExactly("wide", "linear");
    assertThat(entries.get("wide").resolve().controller().method())
        .isEqualTo(new Method.RoKDeePC(new Kernel.Gaussian(9), 0.5, 1e8, 1, 0));
    assertThat(entries.get("linear").resolve().controller().method())
        .isEqualTo(new Method.DeePC(1, 1e5));
    assertThat(entries.get("linear").resolve().warnings()).isEmpty();
  }

  @Test
  void aShortFormKeepsItsMeaningUnderAnOverride() {
    ScenarioSource brief =
        ScenarioSource.parse(TEXT, FILE).with("controller.kernel=exponential", "");
    Method expected = new Method.RoKDeePC(new Kernel.Exponential(9), 0.5, 1e8, 1, 0);

    assertThat(brief.compared().get("wide").resolve().controller().method()).isEqualTo(expected);
    assertThat(brief.with("controller.kernel.sigma2=9", "").resolve().controller().method())
        .isEqualTo(expected);
  }

  @Test
  void everyControllerSettingHasAKeyAndSurvivesResolving() {
    Scenario scenario =
        with(
            """
            controller={form: robust, kernel: {type: polynomial, degree: 3}, gamma: 2, lambdaK: 3,
              rho1: 4, rho2: 5, pastWindow: 2, horizon: 3, controlHorizon: 2, dataMatrix: page,
              weights: {output: 6, input: [7, 8], inputRate: 9, firstMove: true},
              constraints: {inputs: [{coefficients: {a.u: 2}, min: -1}],
                outputs: [{coefficients: [1, 1, 1], max: 3}]},
              offsetFree: {filterGain: 0.5}, lowRank: {rank: 40, tolerance: 0},
              solver: {algorithm: projected-gradient, tolerance: 1e-20, maxIterations: 7,
                stepSize: 0.1, timeBudget: 2}}""");

    for (Scenario either : List.of(scenario, readBack(scenario))) {
      ControllerSettings read = either.controller();
      OptionalDouble auto = OptionalDouble.empty();
      assertThat(read.method())
          .isEqualTo(new Method.RobustRoKDeePC(new Kernel.Polynomial(3, 1), 2, 3, 4, 5));
      assertThat(List.of(read.pastWindow(), read.horizon(), read.controlHorizon()))
          .containsExactly(2, 3, 2);
      assertThat(read.dataMatrix()).isEqualTo(MatrixType.PAGE);
      assertThat(read.weights())
          .isEqualTo(new Weights(List.of(6.0), List.of(7.0, 8.0), List.of(9.0, 9.0), true));
      assertThat(read.inputConstraints())
          .containsExactly(new LinearConstraint(List.of(-2.0, -0.0), 1));
      assertThat(read.outputConstraints())
          .containsExactly(new LinearConstraint(List.of(1.0, 1.0, 1.0), 3));
      assertThat(read.offsetFree()).contains(new OffsetFree(OptionalDouble.of(0.5), auto, auto));
      assertThat(read.lowRank()).isEqualTo(LowRank.ofRank(40));
      assertThat(read.solver())
          .isEqualTo(
              new SolverSettings(SolverSettings.Algorithm.PROJECTED_GRADIENT, 1e-20, 7, 0.1, 2));
    }
  }

  @Property(tries = 100)
  void anyNumberAndAnyTextSurviveResolving(@ForAll long bits, @ForAll String text) {
    double number =
        Double.isFinite(Double.longBitsToDouble(bits)) ? Double.longBitsToDouble(bits) : 1;
    StringBuilder escaped = new StringBuilder();
    text.chars().forEach(c -> escaped.append("\\u%04x".formatted(c)));

    Scenario again =
        readBack(
            with("plant.outputs.0.offset=" + number, "plant.startValues.s=\"" + escaped + "\""));

    assertThat(again.wiring().outputs().get(0).offset()).isEqualTo(number);
    assertThat(again.loop().script().startValues()).containsEntry("s", text);
  }

  @Test
  void referencesComeFromATableHeldOrInterpolated(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("r.csv"), "time,c.y,other\n0,0,5\n1,10,5\n");

    assertThat(halfWay(with("run.reference.file=" + table))).isZero();
    assertThat(halfWay(with("run.reference.file=" + table, "run.reference.interpolation=linear")))
        .isEqualTo(5);
    assertThat(halfWay(with("run.reference.c.y={column: other, file: '" + table + "'}")))
        .isEqualTo(5);
  }

  private static double halfWay(Scenario scenario) {
    return scenario.loop().goal().references().get(0).at(scenario.loop().script().clock(), 5);
  }

  private static Scenario readBack(Scenario scenario) {
    Path folder = Path.of("elsewhere");
    return ScenarioSource.parse(scenario.toYaml(folder), folder.resolve("s.yaml")).resolve();
  }

  private static Scenario with(String... assignments) {
    ScenarioSource source = ScenarioSource.parse(TEXT, FILE);
    for (String assignment : assignments) {
      source = source.with(assignment, "--set");
    }
    return source.resolve();
  }
}
