package org.rokdeepc.study.textbook;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.PidController;
import org.rokdeepc.cosim.HeldInputs;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.run.SingleRun;

/** Prints the table of docs/evidence/control.md. */
public final class PlantBenchmark {
  private static final double TRAVEL = 0.1;

  private PlantBenchmark() {}

  /**
   * The scores on one plant and seed; lower is better.
   *
   * @param informedPid tuned on the true equations
   * @param run the one of {@code type: auto}
   */
  public record Scores(double held, double pid, double informedPid, double auto, RunResult run) {
    public double steadyErrorPercent() {
      return run.metrics().worstSteadyErrorPercent();
    }
  }

  /** The arguments are names of plants and seeds; by default all plants, and seeds 1 to 3. */
  public static void main(String[] args) {
    long[] given =
        Stream.of(args).filter(it -> it.matches("\\d+")).mapToLong(Long::parseLong).toArray();
    long[] seeds = given.length == 0 ? new long[] {1, 2, 3} : given;
    List<Textbook> named =
        Stream.of(args).filter(it -> !it.matches("\\d+")).map(Textbooks::named).toList();
    System.out.println(
        "| Plant | Held inputs | `pid` | Informed PID | `auto` | Over the better PID | Steady error | Chosen |");
    System.out.println("|---|---|---|---|---|---|---|---|");
    for (Textbook plant : named.isEmpty() ? Textbooks.ALL : named) {
      System.out.println(
          row(plant, LongStream.of(seeds).mapToObj(seed -> run(plant, seed)).toList()));
    }
  }

  /** Both learned controllers get the data that {@code auto} collects. */
  public static Scores run(Textbook plant, long seed) {
    ScenarioSource source =
        ScenarioSource.parse(plant.scenario(), Path.of(plant.name() + ".yaml")).withSeed(seed);
    Scenario auto = source.resolve();
    PlantModel model = new TextbookModel(plant);
    Designer designer = Designer.of(auto.task(), Optional.of(model), Progress.NONE);
    Function<Scenario, RunResult> runOf =
        scenario ->
            SingleRun.run(
                scenario,
                designer,
                ready -> model,
                SingleRun.Caveats.NONE,
                Progress.NONE,
                SingleRun.Sequel.NONE);
    RunResult run = runOf.apply(auto);
    Scenario pid = source.with("controller.type=pid", "the benchmark").resolve();
    Wiring wiring = auto.wiring();
    ToDoubleFunction<Controller> scoreOf =
        controller -> score(auto.closeLoop(model, controller, Progress.NONE).trajectory(), wiring);
    return new Scores(
        scoreOf.applyAsDouble(new HeldInputs(wiring)),
        score(runOf.apply(pid).trajectory(), wiring),
        scoreOf.applyAsDouble(
            new PidController(
                pid.controller(), plant.sampleTime(), InformedPid.of(plant, pid.controller()))),
        score(run.trajectory(), wiring),
        run);
  }

  /** On scaled signals, the absolute error plus a share of the inputs' travel. */
  static double score(Trajectory rows, Wiring wiring) {
    if (rows.rowCount() <= Textbook.SAMPLES) {
      return Double.POSITIVE_INFINITY;
    }
    double score = 0;
    for (int k = 1; k < rows.rowCount(); k++) {
      for (int c = 0; c < wiring.outputs().size(); c++) {
        double error = rows.outputs().get(c).values()[k] - rows.references().get(c).values()[k - 1];
        score += Math.abs(error) / wiring.outputs().get(c).scale();
      }
      for (int j = 0; j < wiring.inputs().size(); j++) {
        double[] u = rows.inputs().get(j).values();
        score += TRAVEL * Math.abs(u[k] - u[k - 1]) / wiring.inputs().get(j).scale();
      }
    }
    return score;
  }

  private static String row(Textbook plant, List<Scores> runs) {
    ToDoubleFunction<ToDoubleFunction<Scores>> mean =
        of -> runs.stream().mapToDouble(of).average().orElseThrow();
    double pid = mean.applyAsDouble(Scores::pid);
    double informed = mean.applyAsDouble(Scores::informedPid);
    double auto = mean.applyAsDouble(Scores::auto);
    return String.format(
        Locale.ROOT,
        "| %s | %.0f | %.1f | %.1f | %.1f | %.2f | %.1f%% | %s |",
        plant.name(),
        mean.applyAsDouble(Scores::held),
        pid,
        informed,
        auto,
        auto / Math.min(pid, informed),
        runs.stream().mapToDouble(Scores::steadyErrorPercent).max().orElseThrow(),
        runs.stream().map(PlantBenchmark::chosen).distinct().collect(Collectors.joining(", ")));
  }

  private static String chosen(Scores scores) {
    return scores
        .run()
        .tuned()
        .flatMap(it -> it.tuning().choice())
        .orElseThrow()
        .winner()
        .kind()
        .type();
  }
}
