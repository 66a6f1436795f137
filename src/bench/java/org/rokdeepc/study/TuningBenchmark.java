package org.rokdeepc.study;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.rokdeepc.commission.Commissioned;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Method;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;

/**
 * A scenario as written against the same with {@code auto} settings, seed by seed. Both are scored
 * on the scales as written. Tuning is timed in set-ups of the written controller, by the thread's
 * processor time.
 *
 * <p>Arguments: SCENARIO.yaml SEEDS all|controller|predictor [KEY=VALUE]... With {@code controller}
 * the scaling stays as written, and with {@code predictor} λg and λk do.
 */
public final class TuningBenchmark {
  private TuningBenchmark() {}

  public static void main(String[] args) {
    ScenarioSource source = ScenarioSource.read(Path.of(args[0]));
    for (String assignment : List.of(args).subList(3, args.length)) {
      source = source.with(assignment, "the arguments");
    }
    double[][] rows = new double[Integer.parseInt(args[1])][];
    System.out.println("seed    written       auto  set-up s  tuning s   set-ups");
    try (PlantModel plant = source.resolve().openPlant()) {
      // The first set-up in a process is slow, which would flatter the tuning.
      Scenario first = source.resolve();
      designer(first, plant).design(first.task()).design().controller();
      for (int seed = 1; seed <= rows.length; seed++) {
        rows[seed - 1] = measure(source.withSeed(seed), args[2], plant);
        print(Integer.toString(seed), rows[seed - 1]);
      }
    }
    double[] means = new double[rows[0].length];
    Arrays.setAll(means, i -> Arrays.stream(rows).mapToDouble(row -> row[i]).sum() / rows.length);
    print("mean", means);
  }

  private static double[] measure(ScenarioSource source, String which, PlantModel plant) {
    Scenario written = source.resolve();
    Designer designer = designer(written, plant);
    double start = processorSeconds();
    Commissioned asWritten = designer.design(written.task());
    asWritten.design().controller();
    double setup = processorSeconds() - start;

    Scenario open = opened(source, which);
    Designer fresh = designer(open, plant);
    start = processorSeconds();
    Commissioned tuned = fresh.design(open.task());
    double tuning = processorSeconds() - start;
    return new double[] {
      cost(written, asWritten, plant), cost(written, tuned, plant), setup, tuning, tuning / setup
    };
  }

  private static Scenario opened(ScenarioSource source, String which) {
    Scenario scenario = source.resolve();
    if (which.equals("predictor")) {
      // What an override sets is not opened.
      Method.RoKDeePC method = (Method.RoKDeePC) scenario.controller().method();
      scenario =
          source
              .with("controller.lambdaK=" + method.lambdaK(), which)
              .with("controller.lambdaG=" + method.lambdaG(), which)
              .resolve();
    }
    List<Channel> signals = new ArrayList<>(scenario.wiring().inputs());
    signals.addAll(scenario.wiring().outputs());
    return scenario.opened(which.equals("controller") ? List.of() : signals);
  }

  private static Designer designer(Scenario scenario, PlantModel plant) {
    return Designer.of(scenario.task(), Optional.of(plant), Progress.NONE);
  }

  private static double cost(Scenario written, Commissioned made, PlantModel plant) {
    ClosedLoop loop =
        written.with(made.task()).closeLoop(plant, made.design().controller(), Progress.NONE);
    return loop.failure().isPresent() ? Double.NaN : written.task().score(loop).cost();
  }

  private static double processorSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() * 1e-9;
  }

  private static void print(String label, double[] row) {
    System.out.printf(
        Locale.ROOT,
        "%4s %10.2f %10.2f %9.2f %9.1f %9.1f%n",
        label,
        row[0],
        row[1],
        row[2],
        row[3],
        row[4]);
  }
}
