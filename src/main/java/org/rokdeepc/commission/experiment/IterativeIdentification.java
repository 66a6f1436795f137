package org.rokdeepc.commission.experiment;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.identify.Structure;
import org.rokdeepc.control.identify.StructureSearch;
import org.rokdeepc.control.problem.InputSet;
import org.rokdeepc.cosim.Driver;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.RandomStream;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.ExperimentLog.Ending;
import org.rokdeepc.cosim.collect.ExperimentRunner;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.survey.DataCheck;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.RunFailedException;
import org.rokdeepc.task.ControlTask;
import org.rokdeepc.task.DataSource;

/**
 * Collects data where the controller will work. After a probe in open loop, each round closes the
 * loop on the model of all data so far, which also keeps an unstable plant in its range.
 */
public final class IterativeIdentification {
  private static final String TASK = "Experimenting";

  /** The shares of the samples that are spent by the end of the probe and of each round. */
  private static final double PROBE = 0.11;

  private static final double[] ROUNDS = {0.24, 0.45, 0.72, 1};
  private static final int LEAST_PROBE = 150;
  private static final double MOST_WATCHED = 0.12;
  private static final double LONGEST_WAIT = 0.06;

  /** The share of the region that the first round covers. */
  private static final double FIRST_COVERAGE = 0.6;

  /** After so many early ends a round stops for a better model, and is made again. */
  private static final int MOST_MISHAPS = 4;

  private static final int MOST_EXTRA_ROUNDS = 4;

  private final ControlTask task;
  private final DataSource.Designed design;
  private final Wiring wiring;
  private final ExperimentRunner runner;
  private final Random random;
  private final Progress progress;
  private final Consumer<double[]> allowed;
  private List<Fit> models = List.of();

  /** The plant's samples that data may take. */
  private int budget;

  /** For a task whose inputs have their offsets and scales. */
  public IterativeIdentification(
      ControlTask task, DataSource.Designed design, PlantModel plant, Progress progress) {
    this.task = task;
    this.design = design;
    this.progress = progress;
    wiring = task.wiring();
    allowed = InputSet.inPlantUnits(task.settings().task());
    runner =
        new ExperimentRunner(plant, wiring, design.script(), task.run().safeRange(), task.seed());
    random = RandomStream.EXPERIMENT_DESIGN.generators(task.seed(), 1)[0];
  }

  /** Once. A failure is noted in the data. */
  public TrainingData collect() {
    try {
      run();
      return runner.data(models, Optional.empty());
    } catch (RunFailedException e) {
      return runner.data(List.of(), Optional.of(String.valueOf(e.getMessage())));
    } catch (InvalidInputException e) {
      throw e.at(task.place());
    } finally {
      progress.update(TASK, budget, budget);
    }
  }

  private void run() {
    OutputRange safe = task.run().safeRange();
    StartUp start = StartUp.watch(runner, task, (int) (MOST_WATCHED * design.samples()));
    if (!safe.contains(start.rest())) {
      throw new RunFailedException(
          "the plant starts outside its safe range, and does not come to rest within it. Check safeMin and safeMax, and the inputs' offsets.");
    }
    int wait = Math.min(start.transientSamples(), (int) (LONGEST_WAIT * design.samples()));
    runner.waitFirst(wait);
    budget =
        design.samples()
            - (design.leavesTrials() ? TrialBudget.of(design.samples(), wait).total(wait) : 0);
    OperatingRegion region = OperatingRegion.of(task, start.rest(), start.noise());
    OpenLoopProbe probe = new OpenLoopProbe(wiring, region, random);
    // A signal that the user chose is ended by the safe range alone.
    runner.guard(design.probe().isPresent() ? safe : region.guard());
    probe(probe, region);
    runner.guard(region.guard());
    int first = runner.plantSamples();
    int extra = 0;
    boolean covering = false;
    for (int round = 0; round < ROUNDS.length && left(budget) > 0; ) {
      int end = first + (int) ((budget - first) * (ROUNDS[round] - PROBE) / (1 - PROBE));
      // Each start costs the wait, so a plant that is slow to start gets fewer, longer rounds.
      if (round + 1 < ROUNDS.length && left(end) < 2 * runner.startUpSamples() + 1) {
        round++;
        continue;
      }
      // The first round learns to hold the plant as it is given, and the others take that further.
      if (round > 0 && !covering) {
        covering = true;
        runner.cover(task.run().family(), left(budget));
      }
      Dataset data = refit(round);
      double[] reaches =
          IntStream.range(0, wiring.inputs().size()).mapToDouble(probe::reach).toArray();
      double coverage = round == 0 ? FIRST_COVERAGE : 1;
      ClosedLoopExcitation excitation =
          new ClosedLoopExcitation(task, region, data, models.get(0), reaches, coverage, random);
      int mostMishaps = extra < MOST_EXTRA_ROUNDS ? MOST_MISHAPS : Integer.MAX_VALUE;
      if (spend(
          "closed loop, round " + (round + extra + 1),
          excitation::driver,
          end,
          mostMishaps,
          run -> {})) {
        round++;
      } else {
        extra++;
        // What a stable plant does beyond the guard is data too, and it will come back.
        if (isStable(data, region)) {
          runner.guard(region.runaway());
        }
      }
    }
  }

  /** A stable plant that its loads keep throwing out of range is better held by a controller. */
  private void probe(OpenLoopProbe probe, OperatingRegion region) {
    int samples = Math.max(LEAST_PROBE, (int) (PROBE * budget));
    Random[] draws = RandomStream.EXCITATION.generators(task.seed(), wiring.inputs().size());
    Supplier<Driver> drivers =
        () ->
            design
                .probe()
                .map(given -> given.driver(wiring, runner.clock(samples), draws))
                .orElseGet(probe::driver);

    int end = Math.min(budget, runner.plantSamples() + runner.startUpSamples() + samples);
    while (!spend("open loop", drivers, end, MOST_MISHAPS, probe::learnFrom)) {
      Dataset data = runner.data(List.of(), Optional.empty()).dataset(0);
      boolean stable = data.samples() >= LEAST_PROBE && isStable(refit(0), region);
      models = List.of();
      if (stable) {
        return;
      }
    }
  }

  private boolean isStable(Dataset data, OperatingRegion region) {
    return RestingModel.of(
            models.get(0), wiring, region.rest(), data.experiments().get(0).inputs()[0])
        .isStable(wiring);
  }

  /** Runs experiments up to a count of the plant's samples; false if too many end early. */
  private boolean spend(
      String purpose,
      Supplier<Driver> drivers,
      int end,
      int mostMishaps,
      Consumer<ExperimentRunner.Run> observer) {
    for (int mishaps = 0; left(end) > 0; ) {
      if (mishaps == mostMishaps) {
        return false;
      }
      Driver driver = drivers.get();
      int before = runner.plantSamples() + runner.startUpSamples();
      ExperimentRunner.Run run =
          runner.run(
              (row, measured, input) -> {
                driver.decide(row, measured, input);
                allowed.accept(input);
                progress.update(TASK, before + row, budget);
              },
              left(end));
      runner.keep(purpose, run);
      observer.accept(run);
      Optional<String> deadEnd = runner.deadEnd(run);
      if (deadEnd.isPresent()) {
        throw new RunFailedException(deadEnd.get());
      }
      mishaps += run.ending() == Ending.COMPLETE ? 0 : 1;
    }
    return true;
  }

  /** The samples that one more experiment may have. */
  private int left(int end) {
    return end - runner.plantSamples() - runner.startUpSamples();
  }

  private Dataset refit(int round) {
    Dataset data = runner.data(List.of(), Optional.empty()).dataset(0);
    Samples samples = Samples.of(data);
    new DataCheck(data, wiring.inputNames(), wiring.outputNames()).requireFittable();
    int inputs = wiring.inputs().size();
    List<Fit> earlier = models.subList(0, Math.min(2, models.size()));
    models =
        round == ROUNDS.length - 1 && !earlier.isEmpty()
            ? StructureSearch.update(samples, inputs, Structure.FREE, earlier)
            : StructureSearch.run(
                samples,
                inputs,
                earlier.isEmpty() ? Structure.FREE.linear() : Structure.FREE,
                earlier);
    return data;
  }
}
