package org.rokdeepc.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.Solution;
import org.rokdeepc.control.Status;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Plant;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.block.FmuController;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.run.SingleRun;
import org.rokdeepc.support.Numbers;

/** The C runtime against the Java controller. */
class AgreementTest {
  private static final double TOLERANCE = 1e-4;

  /** Floats resolve a limit less finely, so one that is barely reached may bind a sample apart. */
  private static final double SINGLE_TOLERANCE = 1e-3;

  private static final int SAMPLES = 64;
  private static final int ROWS = 12;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bilinear", "converter-grid", "converter-limits"})
  @Tag("slow")
  void reproducesTheMainScenarios(String name) throws IOException {
    ScenarioSource source = ScenarioSource.read(Path.of("scenarios", name + ".yaml"));
    Path file = folder.resolve("Controller.fmu");
    ControllerBlock.of(source.resolve().design(Progress.NONE), FmiVersion.FMI_2)
        .write("Controller", Files.newOutputStream(file));
    ScenarioSource withBlock =
        source.with("controller.type=fmu", "test").with("controller.file=" + file, "test");

    RunResult java = SingleRun.run(source.resolve(), Progress.NONE);
    RunResult block = SingleRun.run(withBlock.resolve(), Progress.NONE);

    assertThat(block.trajectory().inputs().get(0).values())
        .containsExactly(java.trajectory().inputs().get(0).values(), within(TOLERANCE));
    assertThat(block.metrics().statusCounts()).isEqualTo(java.metrics().statusCounts());
  }

  /** -Dseeds=N tries more. */
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 3 * RandomBench.TYPES.size()));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesInRandomConfigurations(int seed) throws IOException {
    assertAgreement(RandomBench.of(folder, seed), seed);
  }

  @Test
  void followsTheTrendOfADisturbanceAlike() throws IOException {
    String narx =
        "controller={type: narx-mpc, horizon: 10, outputLags: 1, inputLags: 2, kernels: 0}";
    assertAgreement(new Bench(folder, 1, 2, 2, 250).with(narx), 0);
  }

  @Test
  void agreesOnNarxMpcAtItsDefaultHorizon() throws IOException {
    Bench bench =
        new Bench(folder, 2, 2, 250)
            .with(
                "controller={type: narx-mpc, outputLags: 1, inputLags: 2, kernels: 3, adapt: true}")
            .with("plant.inputs.u0.maxRate=0.01", "plant.outputs.y1.max=230.5");
    assertThat(bench.scenario().controller().horizon()).isEqualTo(Method.NarxMpc.HORIZON);
    assertAgreement(bench, 1);
  }

  static Stream<List<String>> duties() {
    String circle = "[{norm: [u0, u1], max: 7.08}]";
    return Stream.of(
        List.of("controller.constraints.inputs=" + circle, "plant.inputs.u0.maxRate=0.02"),
        List.of(
            "controller.constraints.outputs=[{norm: [y0, y1], max: 325.5}]",
            "controller.risk=0.02"),
        List.of(
            "plant.outputs.y0.max=230.2",
            "plant.outputs.y1.min=229.8",
            "controller.risk=0.001",
            "plant.inputs.u1.max=5.01"),
        List.of(
            "controller.constraints.outputs=[{coefficients: %s, max: 4600}]"
                .formatted(Collections.nCopies(20, 1))),
        List.of(
            "controller.weights.output=0",
            "run.prices={u0: {sine: {amplitude: 30, frequency: 4}}, y1: [[0.1, -0.2]]}",
            "run.limits={y0: {min: [[0, 229], [0.2, 230.4]], max: 231}, y1: {max: 231}, u1: {min: [[0, 4.9], [0.13, 5.02]], max: 5.1}}",
            "plant.inputs.u1.maxRate=0.03"),
        List.of(
            "run.weights={y0: [[0.17, 0]], y1: [[0, 0], [0.17, 500]]}",
            "run.reference.u1=[[0.1, 5.03]]",
            "controller.weights.input=200"),
        List.of("controller.periodic={frequency: 4.8, harmonics: [1, 3]}", "run.preview=true"),
        List.of(
            "controller={pastWindow: 2, horizon: 4, kernel: {sigma2: 0.5}, periodic: {frequency: 4.8}}"),
        List.of("controller.feedthrough=[w0]", "run.forecast={w0: 20}"));
  }

  @ParameterizedTest
  @MethodSource("duties")
  void agreesOnLimitsSchedulesAndPeriodicSignals(List<String> keys) throws IOException {
    Bench bench =
        new Bench(folder, 2, 2, 1, 250)
            .with(
                "controller={type: narx-mpc, horizon: 10, outputLags: 1, inputLags: 2, kernels: 3, adapt: true}")
            .with(keys.toArray(String[]::new));
    assertAgreement(bench, keys.size());
  }

  /** All but the constraint over a whole plan, and RoKDeePC. */
  static Stream<Arguments> dutiesOfATarget() {
    return duties()
        .filter(keys -> !keys.get(0).matches(".*(coefficients|pastWindow).*"))
        .flatMap(keys -> Stream.of(Arguments.of(keys, false), Arguments.of(keys, true)));
  }

  @ParameterizedTest
  @MethodSource("dutiesOfATarget")
  void agreesInRealTimeInEitherPrecision(List<String> keys, boolean single) throws IOException {
    Bench bench =
        new Bench(folder, 2, 2, 1, 250)
            .with(
                "controller={type: narx-mpc, horizon: 10, outputLags: 1, inputLags: 2, kernels: 3, adapt: true}")
            .with("controller.solver.realTime=true")
            .with(keys.toArray(String[]::new));
    assertAgreement(single ? bench.inSinglePrecision() : bench, keys.size());
  }

  /** Against output limits and circles it may stop at another iterate, so those are left out. */
  @Test
  void theSolverThatIteratesAgreesInSinglePrecision() throws IOException {
    Bench bench =
        new Bench(folder, 2, 2, 250)
            .with(
                "controller={type: narx-mpc, horizon: 10, outputLags: 1, inputLags: 2, kernels: 3, adapt: true}")
            .with("plant.inputs.u0.max=5.02", "plant.inputs.u1.min=4.98");
    assertAgreement(bench.inSinglePrecision(), 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTunedPidSetsAWildReadingAsideAlike(boolean single) throws IOException {
    Bench bench = new Bench(folder, 1, 1, 150).with("controller={type: pid}");
    assertAgreement(single ? bench.inSinglePrecision() : bench, 1);
    Controller java = bench.inJava();
    double[] before = java.step(new double[] {230}, new double[] {230.5});
    assertThat(java.step(new double[] {330}, new double[] {230.5})).containsExactly(before);
  }

  @Test
  void aPidAgreesInSinglePrecision() throws IOException {
    int seed = RandomBench.TYPES.indexOf("pid");
    assertAgreement(RandomBench.of(folder, seed).inSinglePrecision(), seed);
  }

  /**
   * Java closes the loop, and the block gets the same measurements. Some of them are lost, one is
   * wild, and learning is frozen for a few. For a while an outer limit holds the first input back,
   * and later an operator takes over.
   */
  private static void assertAgreement(Bench bench, int seed) throws IOException {
    Scenario scenario = bench.scenario();
    Controller java = bench.inJava();
    Bench.Plant plant = bench.new Plant();
    Random random = new Random(seed);
    double[][] course = course(bench, random);
    double[] expected = new double[bench.inputs];
    double[] actual = new double[bench.inputs];
    try (FmuController block = bench.asBlock(seed % 2 == 0 ? FmiVersion.FMI_2 : FmiVersion.FMI_3)) {
      for (int t = 0; t < SAMPLES; t++) {
        double[] measured = course[t].clone();
        System.arraycopy(plant.measure(random), 0, measured, 0, bench.outputs);
        if (t % 32 == 9) {
          measured[random.nextInt(measured.length)] = Double.NaN;
        } else if (t == 15) {
          measured[0] += 100;
        }
        double[][] reference = seenAt(t, course, scenario);
        java.manual(isManual(t));
        block.manual(isManual(t));
        java.adapt(t / 4 != 5);
        block.adapt(t / 4 != 5);
        java.step(measured, reference, expected);
        block.step(measured, reference, actual);
        assertThat(actual)
            .as("seed %d, sample %d", seed, t)
            .containsExactly(expected, within(bench.single ? SINGLE_TOLERANCE : TOLERANCE));
        assertThat(block.readingSetAside()).as("sample %d", t).isEqualTo(java.readingSetAside());
        assertThat(block.estimates()).containsOnlyKeys(java.estimates().keySet());
        block
            .estimates()
            .forEach(
                (name, value) ->
                    assertThat(value).as(name).isCloseTo(java.estimates().get(name), within(0.01)));
        java.lastSolution()
            .filter(it -> it.iterations() > 0)
            .ifPresent(it -> assertSameReport(block, it));
        double[] received = received(t, expected, random);
        if (!Arrays.equals(received, expected)) {
          java.applied(received);
          block.applied(received);
        }
        plant.step(received, Arrays.copyOfRange(course[t], bench.outputs, course[t].length));
      }
    }
  }

  private static boolean isManual(int t) {
    return t >= 44 && t < 52;
  }

  /** The operator keeps to no limit, and leaves the inputs alone on every other sample. */
  private static double[] received(int t, double[] decided, Random random) {
    double[] received = decided.clone();
    if (t == 0 || (isManual(t + 1) && t % 2 == 1)) {
      Arrays.setAll(received, c -> Bench.INPUT_OFFSET + random.nextDouble(-0.05, 0.05));
    } else if (t >= 26 && t < 36) {
      received[0] =
          Bench.INPUT_OFFSET + Numbers.clamp(decided[0] - Bench.INPUT_OFFSET, -0.004, 0.004);
    }
    return received;
  }

  private static void assertSameReport(Controller block, Solution expected) {
    Solution actual = block.lastSolution().orElseThrow();
    assertThat(actual.status()).isEqualTo(expected.status());
    assertThat(actual.dataDistance()).isCloseTo(expected.dataDistance(), within(0.01));
  }

  /** The references, which step every 12 samples, and the disturbances beside them. */
  private static double[][] course(Bench bench, Random random) {
    double[][] rows = new double[SAMPLES + ROWS + 1][bench.outputs + bench.disturbances];
    for (int t = 0; t < rows.length; t++) {
      for (int c = 0; c < rows[t].length; c++) {
        double step = Bench.OUTPUT_OFFSET + random.nextDouble(-1.5, 1.5);
        double wave = Bench.DISTURBANCE_OFFSET + 0.1 * Math.sin(0.3 * t + c);
        rows[t][c] = c >= bench.outputs ? wave : t % 12 == 0 ? step : rows[t - 1][c];
      }
    }
    return rows;
  }

  /** What a run would show the controller of that course. */
  private static double[][] seenAt(int t, double[][] course, Scenario scenario) {
    int outputs = scenario.wiring().outputs().size();
    double[][] rows = new double[ROWS][];
    for (int i = 0; i < ROWS; i++) {
      rows[i] = course[t + 1 + i].clone();
      System.arraycopy(
          course[scenario.task().goal().preview() ? t + 1 + i : t], 0, rows[i], 0, outputs);
      Arrays.fill(
          rows[i], outputs + scenario.task().goal().forecasts().size(), rows[i].length, Double.NaN);
      int row = t + i;
      Clock clock = scenario.task().run().script().clock();
      rows[i] =
          DoubleStream.concat(
                  Arrays.stream(rows[i]),
                  scenario.task().goal().schedules().values().stream()
                      .mapToDouble(it -> it.at(clock, row)))
              .toArray();
    }
    return rows;
  }

  /** The first overflows the kernel, the second the scaling. */
  @ParameterizedTest
  @CsvSource({"1e5, false", "1.797e308, false", "1e9, true", "1e300, true"})
  void holdsAndRecoversAlikeAfterAWildMeasurement(double wild, boolean offsetFree)
      throws IOException {
    Bench bench =
        new Bench(folder, 1, 1, 150)
            .with("controller.kernel.type=exponential", "plant.outputs.y0.scale=0.9")
            .with("controller.screenReadings=false")
            .with("controller.kernel.sigma2=50", "controller.offsetFree=" + offsetFree);
    Controller java = bench.inJava();
    try (FmuController block = bench.asBlock(FmiVersion.FMI_2)) {
      double[] reference = {230.5};
      for (int t = 0; t < 12; t++) {
        double[] measured = {t == 4 ? wild : 230.3};
        assertThat(block.step(measured, reference))
            .containsExactly(java.step(measured, reference), within(TOLERANCE));
        assertThat(status(block)).isEqualTo(status(java));
        assertThat(t != 4 || status(block) == Status.FAILED).isTrue();
      }
      assertThat(status(block)).isEqualTo(Status.OPTIMAL);
    }
  }

  /** From the applied input, no plan within the rate limits meets the constraint over the plan. */
  @ParameterizedTest
  @ValueSource(strings = {"[1]", "[1, 1, 1, 1]"})
  void returnsAlikeFromOutsideAConstraint(String coefficients) throws IOException {
    double max = 5.01 * coefficients.split(",").length;
    Bench bench =
        new Bench(folder, 1, 1, 150)
            .with("plant.inputs.u0.maxRate=0.005")
            .with(
                "controller.constraints.inputs=[{coefficients: %s, max: %s}]"
                    .formatted(coefficients, max));
    Controller java = bench.inJava();
    try (FmuController block = bench.asBlock(FmiVersion.FMI_2)) {
      double[] u = {5.06};
      java.applied(u);
      block.applied(u);
      for (int t = 0; t < 16; t++) {
        u = java.step(new double[] {230}, new double[] {229});
        assertThat(block.step(new double[] {230}, new double[] {229}))
            .containsExactly(u, within(TOLERANCE));
        assertThat(status(block)).isEqualTo(status(java)).isNotEqualTo(Status.FAILED);
      }
      assertThat(u[0]).isLessThan(5.01);
    }
  }

  @Test
  void reportsTheIterationLimit() throws IOException {
    Bench bench = new Bench(folder, 1, 1, 150).with("controller.solver.maxIterations=1");
    try (FmuController block = bench.asBlock(FmiVersion.FMI_2)) {
      block.step(new double[] {230}, new double[] {232});
      assertThat(status(block)).isEqualTo(Status.ITERATION_LIMIT);
    }
  }

  private static Status status(Controller controller) {
    return controller.lastSolution().orElseThrow().status();
  }
}
