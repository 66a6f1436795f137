package org.rokdeepc.study.textbook;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Locale;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.run.SingleRun;

/** How the processor time of a whole run of {@code type: auto} grows with the data. */
public final class GrowthBenchmark {
  private static final int USUAL_SAMPLES = 5000;

  private GrowthBenchmark() {}

  /** The argument names the plant, which is otherwise the furnace. */
  public static void main(String[] args) {
    Textbook plant = Textbooks.named(args.length == 0 ? "furnace" : args[0]);
    // The first run is for the JIT, whose work would flatter the ratio.
    seconds(plant, USUAL_SAMPLES);
    double usual = seconds(plant, USUAL_SAMPLES);
    double tenfold = seconds(plant, 10 * USUAL_SAMPLES);
    System.out.printf(
        Locale.ROOT,
        "%s: %.1f s with %d samples, and %.1f s with ten times as many: %.1f times as long%n",
        plant.name(),
        usual,
        USUAL_SAMPLES,
        tenfold,
        tenfold / usual);
  }

  private static double seconds(Textbook plant, int samples) {
    Scenario scenario =
        ScenarioSource.parse(plant.scenario(), Path.of(plant.name() + ".yaml"))
            .with("data.samples=" + samples, "the benchmark")
            .resolve();
    PlantModel model = new TextbookModel(plant);
    long start = processorNanos();
    SingleRun.run(scenario, model, Progress.NONE, SingleRun.Sequel.NONE);
    return (processorNanos() - start) * 1e-9;
  }

  private static long processorNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
