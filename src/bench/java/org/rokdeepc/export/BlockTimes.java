package org.rokdeepc.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.rokdeepc.control.Controller;
import org.rokdeepc.cosim.FmuController;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.run.SingleRun;
import org.rokdeepc.study.stage.Stages;

/**
 * One sample of the exported block beside one of the Java controller. Both replay the measurements
 * of the same closed loop, in turns. The block's time includes its FMI calls.
 */
public final class BlockTimes {
  private static final int FEWEST_ROUNDS = 3;
  private static final long NANOS_PER_CASE = 4_000_000_000L;

  /** A scenario, and then overrides. */
  private static final List<String> CASES =
      List.of(
          "bilinear",
          "converter-grid",
          "converter-islanded",
          "converter-pq",
          "converter-grid controller.kernel.type=polynomial",
          "converter-grid controller.lowRank.rank=200",
          "converter-grid controller.type=kernel-mpc",
          "converter-grid controller.type=deepc");

  private BlockTimes() {}

  public static void main(String[] args) throws IOException {
    System.out.println("| Case | Java, µs | Block, µs | Ratio | Largest difference of inputs |");
    System.out.println("|---|---|---|---|---|");
    Path file = Files.createTempFile("block", ".fmu");
    try {
      for (String one : args.length > 0 ? List.of(args) : CASES) {
        measure(one, file);
      }
    } finally {
      Files.delete(file);
    }
  }

  private static void measure(String name, Path file) throws IOException {
    Scenario scenario = scenario(List.of(name.split(" ")));
    Trajectory loop = SingleRun.run(scenario, Progress.NONE).trajectory();
    ControllerBlock.train(scenario, FmiVersion.FMI_2, Progress.NONE)
        .write("Block", Files.newOutputStream(file));
    Controller java =
        Stages.train(
            scenario, Stages.trainer(scenario, Stages.gatherData(scenario, Progress.NONE)));
    FmuOptions inProcess = FmuOptions.defaults().withIsolation(FmuOptions.Isolation.NONE);
    try (FmuController block =
        FmuController.open(file, inProcess, scenario.wiring(), scenario.sampleTimeSeconds())) {
      replay(java, loop);
      double difference = replay(block, loop).largestDifference();
      double javaMicros = Double.POSITIVE_INFINITY;
      double blockMicros = Double.POSITIVE_INFINITY;
      long end = System.nanoTime() + NANOS_PER_CASE;
      for (int round = 0; round < FEWEST_ROUNDS || System.nanoTime() < end; round++) {
        javaMicros = Math.min(javaMicros, replay(java, loop).medianMicros());
        blockMicros = Math.min(blockMicros, replay(block, loop).medianMicros());
      }
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f | %.1f | %.2f | %.0e |%n",
          name,
          javaMicros,
          blockMicros,
          blockMicros / javaMicros,
          difference);
    }
  }

  private static Scenario scenario(List<String> words) {
    ScenarioSource source = ScenarioSource.read(Path.of("scenarios", words.get(0) + ".yaml"));
    for (String assignment : words.subList(1, words.size())) {
      source = source.with(assignment, "the case");
    }
    return source.resolve();
  }

  private record Replay(double medianMicros, double largestDifference) {}

  private static Replay replay(Controller controller, Trajectory loop) {
    double[] micros = new double[loop.rowCount() - 1];
    double[] input = new double[controller.inputCount()];
    double difference = 0;
    for (int k = 0; k < micros.length; k++) {
      double[] measured = row(loop.measured(), k);
      double[][] reference = {row(loop.references(), k)};
      long start = System.nanoTime();
      controller.step(measured, reference, input);
      micros[k] = (System.nanoTime() - start) * 1e-3;
      double[] applied = row(loop.inputs(), k);
      for (int c = 0; c < input.length; c++) {
        difference = Math.max(difference, Math.abs(input[c] - applied[c]));
      }
    }
    Arrays.sort(micros);
    return new Replay(micros[micros.length / 2], difference);
  }

  private static double[] row(List<Series> columns, int index) {
    return columns.stream().mapToDouble(column -> column.values()[index]).toArray();
  }
}
