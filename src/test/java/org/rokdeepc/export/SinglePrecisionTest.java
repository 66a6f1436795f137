package org.rokdeepc.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.commission.Commissioning;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.design.Design;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.support.InvalidInputException;

class SinglePrecisionTest {
  private static final String NARX =
      "controller={type: narx-mpc, outputLags: 1, inputLags: 2, kernels: 0, solver: {realTime: true}}";

  @TempDir Path folder;

  @Test
  void memoryAndWorkGrowLinearlyWithTheHorizon() throws IOException {
    Bench bench = new Bench(folder, 1, 1, 200).inSinglePrecision().with(NARX);
    List<TargetNeeds> needs =
        Stream.of(20, 40, 80)
            .map(horizon -> bench.with("controller.horizon=" + horizon).design())
            .map(design -> ControllerBlock.of(design, FmiVersion.FMI_2).needs().orElseThrow())
            .toList();

    for (ToDoubleFunction<TargetNeeds> figure :
        List.<ToDoubleFunction<TargetNeeds>>of(
            TargetNeeds::memoryBytes, TargetNeeds::instructions)) {
      double[] at = needs.stream().mapToDouble(figure).toArray();
      assertThat(at[1]).isGreaterThan(at[0]);
      assertThat(at[2] - at[1]).isCloseTo(2 * (at[1] - at[0]), within(16.0));
    }
  }

  @Test
  void aDefaultExportKeepsDoublesAndEveryMethod() throws IOException {
    Path file = new Bench(folder, 1, 1, 200).with(NARX).export(FmiVersion.FMI_2);
    try (ZipFile block = new ZipFile(file.toFile())) {
      String header =
          new String(
              block.getInputStream(block.getEntry(Configuration.PATH)).readAllBytes(),
              StandardCharsets.UTF_8);
      assertThat(header).contains("SINGLE_PRECISION 0", "WINDOW 1", "PID 1", "ITERATIONS 1");
    }
  }

  @Test
  void whatNoTargetCanDoIsRefusedByName() throws IOException {
    Bench windows = new Bench(folder, 1, 1, 200);
    assertThatThrownBy(() -> windows.inSinglePrecision().design())
        .hasMessageContaining("cannot honour --precision single. Use narx-mpc.");
    assertThatThrownBy(() -> windows.with("controller.solver.realTime=true").scenario())
        .hasMessageContaining("cannot honour controller.solver.realTime");

    Bench wide =
        new Bench(folder, 1, 1, 200)
            .with(NARX, "controller.horizon=2")
            .with("controller.constraints.inputs=[{coefficients: [1, 1], max: 11}]");
    assertThatThrownBy(wide::scenario).hasMessageContaining("a constraint over a whole plan");
  }

  /** Floats near ten million lie 1 apart, and the output moves by about that. */
  @Test
  void anOutputThatFloatsCannotResolveIsRefused() {
    Random random = new Random(1);
    double[][] u = new double[200][1];
    double[][] y = new double[200][1];
    for (int t = 0; t < u.length; t++) {
      u[t][0] = random.nextGaussian();
      y[t][0] = 1e7 + u[t][0] + 0.01 * random.nextGaussian();
    }
    ControllerSettings settings =
        ControllerSettings.builder(1, 1)
            .narxMpc()
            .method(new Method.NarxMpc().withStructure(1, 2, 0))
            .solver(SolverSettings.DEFAULT.withRealTime(true).withSinglePrecision(true))
            .build();
    Design design = Commissioning.of(1, settings).onData(Dataset.of(Experiment.of(u, y)));

    assertThatThrownBy(() -> ControllerBlock.of(design, FmiVersion.FMI_2))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("export in double precision");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void autoStaysWithinTheBudgetAndUsesMostOfIt(int signals) throws IOException {
    Design design =
        new Bench(folder, signals, signals, 300)
            .inSinglePrecision()
            .with("controller={type: auto, solver: {realTime: true}}")
            .design();

    TargetNeeds needs = ControllerBlock.of(design, FmiVersion.FMI_2).needs().orElseThrow();

    double budget = signals == 1 ? 250_000 : 700_000;
    assertThat(needs.instructions()).isBetween(0.7 * budget, budget);
    assertThat(needs.memoryBytes()).isLessThan(32_000 * signals);
  }
}
