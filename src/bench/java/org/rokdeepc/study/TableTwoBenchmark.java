package org.rokdeepc.study;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import org.rokdeepc.cli.Main;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.kernel.FeatureMap;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.kernel.KernelSections;
import org.rokdeepc.linalg.Dense;
import org.rokdeepc.linalg.Linalg;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.batch.Plants;
import org.rokdeepc.study.batch.StudyPlan;
import org.rokdeepc.study.batch.Workers;

/**
 * Times the whole command for Table II against the bare eigendecompositions of the very Gram
 * matrices that it needs, on the same number of threads. The command goes first, so it pays for
 * loading and compiling.
 *
 * <pre>src/bench/java.sh org.rokdeepc.study.TableTwoBenchmark [THREADS [REPEATS]]</pre>
 */
public final class TableTwoBenchmark {
  private static final Path SCENARIO = Path.of("scenarios/paper/table2.yaml");
  private static final String NOISE = "plant.outputs.y.noiseVariance=1e-4,1e-3,1.5e-3";

  private final LongAdder decompositions = new LongAdder();
  private final LongAdder wallNanos = new LongAdder();
  private final LongAdder processorNanos = new LongAdder();

  private TableTwoBenchmark() {}

  public static void main(String[] args) throws IOException {
    int threads =
        args.length > 0 ? Integer.parseInt(args[0]) : Runtime.getRuntime().availableProcessors();
    int repeats = args.length > 1 ? Integer.parseInt(args[1]) : 100;
    // A new folder, so that there is nothing to resume.
    Path out = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "table2-");
    List<String> command =
        List.of(
            "compare",
            SCENARIO.toString(),
            "--repeats=" + repeats,
            "--vary=" + NOISE,
            "--threads=" + threads,
            "--out=" + out);
    long start = System.nanoTime();
    Duration before = processorTime();
    if (Main.run(command, System.out, System.err) != 0) {
      System.exit(1);
    }
    double wall = (System.nanoTime() - start) * 1e-9;
    double processor = processorTime().minus(before).toNanos() * 1e-9;

    TableTwoBenchmark bare = new TableTwoBenchmark();
    bare.decomposeAll(repeats, threads);
    double bareWall = bare.wallNanos.sum() * 1e-9 / threads;
    double bareProcessor = bare.processorNanos.sum() * 1e-9;
    System.out.printf(
        Locale.ROOT,
        "%n%d eigendecompositions in %s, %d threads; the target is a ratio of at most 6%n"
            + "wall clock:     table %.1f s, bare %.1f s, ratio %.2f%n"
            + "processor time: table %.1f s, bare %.1f s, ratio %.2f%n",
        bare.decompositions.sum(),
        Linalg.backendName(),
        threads,
        wall,
        bareWall,
        wall / bareWall,
        processor,
        bareProcessor,
        processor / bareProcessor);
  }

  /** One for each data set and kernel: RoKDeePC and kernel MPC can share it. */
  private void decomposeAll(int repeats, int threads) {
    StudyPlan plan = StudyPlan.of(ScenarioSource.read(SCENARIO), List.of(NOISE), repeats);
    try (Plants plants = new Plants()) {
      Queue<Runnable> jobs = new ConcurrentLinkedQueue<>();
      for (StudyPlan.Case one : plan.cases()) {
        for (int repeat = 0; repeat < repeats; repeat++) {
          Scenario seeded = one.scenario().withSeed(one.seed(repeat));
          jobs.add(
              () ->
                  decomposeEach(
                      one,
                      Designer.gather(seeded.task(), Optional.of(plants.of(one)), Progress.NONE)
                          .dataset(0)));
        }
      }
      Workers.drain(jobs, threads);
    }
  }

  private void decomposeEach(StudyPlan.Case one, Dataset data) {
    ControllerSettings settings = one.scenario().controller();
    DataMatrices matrices =
        DataMatrices.of(data, settings.dataMatrix(), settings.pastWindow(), settings.horizon());
    one.entries().stream()
        .map(entry -> ((Method.Kernelized) entry.scenario().controller().method()).kernel())
        .distinct()
        .forEach(kernel -> timeDecomposition(gramMatrix(kernel, matrices)));
  }

  private void timeDecomposition(Dense gram) {
    long processorStart = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    long start = System.nanoTime();
    gram.decomposeSymmetric();
    wallNanos.add(System.nanoTime() - start);
    processorNanos.add(
        ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - processorStart);
    decompositions.increment();
  }

  private static Dense gramMatrix(Kernel kernel, DataMatrices data) {
    FeatureMap sections = KernelSections.of(kernel, data.X(), data.pastSize());
    double[] past = new double[data.pastSize()];
    double[] plan = new double[data.X().length - past.length];
    Dense gram = new Dense(data.columns(), data.columns());
    for (int column = 0; column < data.columns(); column++) {
      data.window(column, past, plan);
      sections.setPast(past);
      gram.setRow(column, sections.evaluate(plan));
    }
    return gram;
  }

  /** Of all threads, the compiler's and the collector's among them. */
  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
