package org.rokdeepc.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.Status;
import org.rokdeepc.cosim.FmuController;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.run.SingleRun;

/** The C runtime and the Java controller, each in a closed loop of its own. */
class AgreementTest {
  private static final double TOLERANCE = 2e-4;
  private static final List<String> KERNELS =
      List.of("gaussian", "exponential", "polynomial", "input-linear", "linear");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bilinear", "converter-grid", "converter-islanded"})
  void reproducesTheMainScenarios(String name) throws IOException {
    ScenarioSource source = ScenarioSource.read(Path.of("scenarios", name + ".yaml"));
    Path file = folder.resolve("Controller.fmu");
    ControllerBlock.train(source.resolve(), FmiVersion.FMI_2, Progress.NONE)
        .write("Controller", Files.newOutputStream(file));
    ScenarioSource withBlock =
        source.with("controller.type=fmu", "test").with("controller.file=" + file, "test");

    RunResult java = SingleRun.run(source.resolve(), Progress.NONE);
    RunResult block = SingleRun.run(withBlock.resolve(), Progress.NONE);

    assertThat(block.trajectory().inputs().get(0).values())
        .containsExactly(java.trajectory().inputs().get(0).values(), within(TOLERANCE));
    assertThat(block.metrics().statusCounts()).isEqualTo(java.metrics().statusCounts());
  }

  static IntStream seeds() {
    return IntStream.range(0, 33);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesInRandomConfigurations(int seed) throws IOException {
    Bench bench = randomBench(seed);
    double[][] expected = bench.closeLoop(bench.inJava(), 48);
    try (FmuController block = bench.asBlock(seed % 2 == 0 ? FmiVersion.FMI_2 : FmiVersion.FMI_3)) {
      assertThat(flat(bench.closeLoop(block, 48)))
          .containsExactly(flat(expected), within(TOLERANCE));
    }
  }

  /** The first overflows the kernel, the second the scaling. */
  @ParameterizedTest
  @ValueSource(doubles = {1e5, Double.MAX_VALUE})
  void holdsAndRecoversAlikeAfterAWildMeasurement(double wild) throws IOException {
    Bench bench =
        new Bench(folder, 1, 1, 150)
            .with("controller.kernel.type=exponential", "plant.outputs.y0.scale=0.9")
            .with("controller.kernel.sigma2=50");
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

  @Test
  void reportsTheIterationLimit() throws IOException {
    Bench bench = new Bench(folder, 1, 1, 150).with("controller.solver.maxIterations=1");
    try (FmuController block = bench.asBlock(FmiVersion.FMI_2)) {
      block.step(new double[] {230}, new double[] {232});
      assertThat(status(block)).isEqualTo(Status.ITERATION_LIMIT);
    }
  }

  /** Every eleven seeds go through each kernel with both methods, and DeePC. */
  private Bench randomBench(int seed) throws IOException {
    Random random = new Random(new Random(seed).nextLong());
    Bench bench =
        new Bench(folder, random.nextInt(1, 4), random.nextInt(1, 4), random.nextInt(90, 260));
    int method = seed % 11;
    int horizon = random.nextInt(2, 6);
    bench.with(
        "controller.type=" + (method == 10 ? "deepc" : method < 5 ? "rokdeepc" : "kernel-mpc"),
        "controller.kernel.type=" + KERNELS.get(method % 5),
        "controller.kernel.degree=" + random.nextInt(1, 6),
        "controller.kernel.sigma2=" + random.nextDouble(0.4, 2),
        "controller.pastWindow=" + random.nextInt(1, 4),
        "controller.horizon=" + horizon,
        "controller.controlHorizon=" + (random.nextBoolean() ? 1 : random.nextInt(1, horizon + 1)),
        "controller.lambdaK=1e" + random.nextInt(4, 9),
        "controller.lambdaG=" + random.nextDouble(0.3, 10),
        "controller.weights.output=" + random.doubles(bench.outputs, 100, 1000).boxed().toList(),
        "controller.weights.inputRate=" + random.doubles(bench.inputs, 10, 200).boxed().toList(),
        "controller.weights.firstMove=" + random.nextBoolean(),
        "controller.offsetFree=" + random.nextBoolean());
    if (random.nextInt(3) == 0) {
      bench.with("controller.lowRank.rank=" + random.nextInt(50, 130));
    }
    for (int c = 0; c < bench.inputs; c++) {
      String input = "plant.inputs.u" + c;
      if (random.nextBoolean()) {
        bench.with(input + ".min=" + (Bench.INPUT_OFFSET + random.nextDouble(-0.03, 0.005)));
        bench.with(input + ".max=" + (Bench.INPUT_OFFSET + random.nextDouble(0.01, 0.03)));
      }
      if (random.nextBoolean()) {
        bench.with(input + ".maxRate=" + random.nextDouble(0.003, 0.02));
      }
    }
    return bench;
  }

  private static Status status(Controller controller) {
    return controller.lastSolution().orElseThrow().status();
  }

  private static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }
}
