package org.rokdeepc.export;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.ZipFile;
import org.rokdeepc.commission.Commissioned;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.Solution;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.block.FmuController;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.task.ControlTask;

/**
 * One sample of the exported block beside one of the Java controller. Both replay the measurements
 * of the same closed loop, in turns. The block's time includes its FMI calls.
 *
 * <p>Each argument is a scenario's file, followed by overrides, with spaces between them.
 */
public final class BlockTimes {
  private static final int FEWEST_ROUNDS = 3;
  private static final long NANOS_PER_CASE = 2_000_000_000L;

  private static final List<String> CASES =
      List.of(
          "scenarios/bilinear.yaml",
          "scenarios/converter-grid.yaml",
          "scenarios/converter-limits.yaml",
          "scenarios/converter-pq.yaml",
          "scenarios/converter-grid.yaml controller.lowRank.rank=200",
          "scenarios/converter-grid.yaml controller.type=kernel-mpc",
          "scenarios/converter-grid.yaml controller.type=deepc",
          "scenarios/converter-grid.yaml controller.type=koopman-mpc",
          "scenarios/converter-grid.yaml controller=null controller.type=narx-mpc");

  private record Call(double[] measured, double[][] reference, double[] input) {}

  /** Notes all that a closed loop asks of a controller, and its answers. */
  private record Recorder(Controller inner, List<Call> calls) implements Controller {
    @Override
    public void step(double[] measured, double[][] reference, double[] input) {
      inner.step(measured, reference, input);
      double[][] rows = Arrays.stream(reference).map(double[]::clone).toArray(double[][]::new);
      calls.add(new Call(measured.clone(), rows, input.clone()));
    }

    @Override
    public int inputCount() {
      return inner.inputCount();
    }

    @Override
    public Optional<Solution> lastSolution() {
      return Optional.empty();
    }
  }

  private BlockTimes() {}

  public static void main(String[] args) throws IOException {
    System.out.println(
        "| Case | Controller | Java, µs | Block, µs | Ratio | Inputs differ by | kB |");
    System.out.println("|---|---|---|---|---|---|---|");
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
    Scenario asked = scenario(List.of(name.split(" ")));
    ControlTask task = asked.task();
    Commissioned made = asked.withDesigner(true, Progress.NONE, designer -> designer.design(task));
    Scenario scenario = asked.with(made.task());
    ControllerBlock.of(made.design(), FmiVersion.FMI_2).write(file);
    Controller java = made.design().controller();
    List<Call> calls = new ArrayList<>();
    try (PlantModel plant = scenario.openPlant()) {
      scenario.closeLoop(plant, new Recorder(java, calls), Progress.NONE);
    }
    FmuOptions inProcess = FmuOptions.defaults().withIsolation(FmuOptions.Isolation.NONE);
    try (ZipFile zip = new ZipFile(file.toFile());
        FmuController block =
            FmuController.open(file, inProcess, scenario.wiring(), task.sampleTimeSeconds())) {
      double difference = replay(block, calls).largestDifference();
      double javaMicros = Double.POSITIVE_INFINITY;
      double blockMicros = Double.POSITIVE_INFINITY;
      long end = processorNanos() + NANOS_PER_CASE;
      for (int round = 0; round < FEWEST_ROUNDS || processorNanos() < end; round++) {
        javaMicros = Math.min(javaMicros, replay(java, calls).meanMicros());
        blockMicros = Math.min(blockMicros, replay(block, calls).meanMicros());
      }
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.1f | %.1f | %.2f | %.0e | %.1f |%n",
          scenario.name(),
          scenario.label(),
          javaMicros,
          blockMicros,
          blockMicros / javaMicros,
          difference,
          zip.getEntry("resources/controller.bin").getSize() / 1e3);
    }
  }

  private static Scenario scenario(List<String> words) {
    ScenarioSource source = ScenarioSource.read(Path.of(words.get(0)));
    for (String assignment : words.subList(1, words.size())) {
      source = source.with(assignment, "the case");
    }
    return source.resolve();
  }

  private record Replay(double meanMicros, double largestDifference) {}

  private static Replay replay(Controller controller, List<Call> calls) {
    double[] input = new double[controller.inputCount()];
    double difference = 0;
    long start = processorNanos();
    for (Call call : calls) {
      controller.step(call.measured(), call.reference(), input);
      for (int c = 0; c < input.length; c++) {
        difference = Math.max(difference, Math.abs(input[c] - call.input()[c]));
      }
    }
    return new Replay((processorNanos() - start) * 1e-3 / calls.size(), difference);
  }

  private static long processorNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
