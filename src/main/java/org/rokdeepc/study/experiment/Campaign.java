package org.rokdeepc.study.experiment;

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
import org.rokdeepc.cosim.Driver;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.RandomStream;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.ExperimentLog.Ending;
import org.rokdeepc.cosim.collect.Rig;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.survey.DataCheck;
import org.rokdeepc.scenario.DataSource;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.RunFailedException;

/**
 * Collects data where the controller will work. After a probe in open loop, each round closes the
 * loop on the model of all data so far, which also keeps an unstable plant in its range.
 */
public final class Campaign {
  private static final String TASK = "Experimenting";

  /** The shares of the samples that are spent by the end of the probe and of each round. */
  private static final double PROBE = 0.11;

  private static final double[] ROUNDS = {0.24, 0.45, 0.72, 1};
  private static final int LEAST_PROBE = 150;
  private static final double MOST_WATCHED = 0.12;
  private static final double LONGEST_WAIT = 0.06;

  /** The share of the territory that the first round covers. */
  private static final double FIRST_BOLDNESS = 0.6;

  /** After so many early ends a round stops for a better model, and is made again. */
  private static final int MOST_MISHAPS = 4;

  private static final int MOST_EXTRA_ROUNDS = 4;

  private final Scenario scenario;
  private final DataSource.Designed design;
  private final Wiring wiring;
  private final Rig rig;
  private final Random random;
  private final Progress progress;
  private List<Fit> models = List.of();

  /** The plant's samples that data may take. */
  private int budget;

  private Campaign(
      Scenario scenario, DataSource.Designed design, PlantModel plant, Progress progress) {
    this.scenario = scenario;
    this.design = design;
    this.progress = progress;
    wiring = scenario.wiring();
    rig = new Rig(plant, wiring, design.script(), scenario.safeRange(), scenario.seed());
    random = RandomStream.EXPERIMENT_DESIGN.generators(scenario.seed(), 1)[0];
  }

  /** For a scenario whose inputs have their offsets and scales. A failure is noted in the data. */
  public static TrainingData collect(
      Scenario scenario, DataSource.Designed design, PlantModel plant, Progress progress) {
    Campaign campaign = new Campaign(scenario, design, plant, progress);
    try {
      campaign.run();
      return campaign.rig.data(campaign.models, Optional.empty());
    } catch (RunFailedException e) {
      return campaign.rig.data(List.of(), Optional.of(String.valueOf(e.getMessage())));
    } catch (InvalidInputException e) {
      throw e.at(scenario.file().toString());
    } finally {
      progress.update(TASK, campaign.budget, campaign.budget);
    }
  }

  private void run() {
    Brief brief = Brief.of(scenario);
    StartUp start = StartUp.watch(rig, wiring, brief, (int) (MOST_WATCHED * design.samples()));
    if (!brief.safe().contains(start.rest())) {
      throw new RunFailedException(
          "the plant starts outside its safe range, and does not come to rest within it. Check safeMin and safeMax, and the inputs' offsets.");
    }
    int wait = Math.min(start.transientSamples(), (int) (LONGEST_WAIT * design.samples()));
    rig.waitFirst(wait);
    budget =
        design.samples()
            - (design.leavesTrials() ? TrialBudget.of(design.samples(), wait).total(wait) : 0);
    Territory territory = Territory.of(brief, start.rest(), start.noise());
    OpenLoopProbe probe = new OpenLoopProbe(wiring, territory, random);
    // A signal that the user chose is ended by the safe range alone.
    rig.guard(design.probe().isPresent() ? brief.safe() : territory.guard());
    probe(probe);
    rig.guard(territory.guard());
    int first = rig.plantSamples();
    int extra = 0;
    for (int round = 0; round < ROUNDS.length && left(budget) > 0; ) {
      int end = first + (int) ((budget - first) * (ROUNDS[round] - PROBE) / (1 - PROBE));
      // Each start costs the wait, so a plant that is slow to start gets fewer, longer rounds.
      if (round + 1 < ROUNDS.length && left(end) < 2 * rig.startUpSamples() + 1) {
        round++;
        continue;
      }
      Dataset data = refit(round);
      double[] reaches =
          IntStream.range(0, wiring.inputs().size()).mapToDouble(probe::reach).toArray();
      Explorer explorer =
          new Explorer(
              wiring,
              territory,
              data,
              models.get(0),
              reaches,
              round == 0 ? FIRST_BOLDNESS : 1,
              scenario.controller().weights(),
              random);
      int patience = extra < MOST_EXTRA_ROUNDS ? MOST_MISHAPS : Integer.MAX_VALUE;
      if (spend(
          "closed loop, round " + (round + extra + 1),
          explorer::driver,
          end,
          patience,
          run -> {})) {
        round++;
      } else {
        extra++;
      }
    }
  }

  private void probe(OpenLoopProbe probe) {
    int samples = Math.max(LEAST_PROBE, (int) (PROBE * budget));
    Random[] draws = RandomStream.EXCITATION.generators(scenario.seed(), wiring.inputs().size());
    Supplier<Driver> drivers =
        () ->
            design
                .probe()
                .map(given -> given.driver(wiring, rig.clock(samples), draws))
                .orElseGet(probe::driver);

    int end = Math.min(budget, rig.plantSamples() + rig.startUpSamples() + samples);
    spend("open loop", drivers, end, Integer.MAX_VALUE, probe::learnFrom);
  }

  /** Runs experiments up to a count of the plant's samples; false if its patience ends first. */
  private boolean spend(
      String purpose, Supplier<Driver> drivers, int end, int patience, Consumer<Rig.Run> observer) {
    for (int mishaps = 0; left(end) > 0; ) {
      if (mishaps == patience) {
        return false;
      }
      Driver driver = drivers.get();
      int before = rig.plantSamples() + rig.startUpSamples();
      Rig.Run run =
          rig.run(
              (row, measured, input) -> {
                driver.decide(row, measured, input);
                progress.update(TASK, before + row, budget);
              },
              left(end));
      rig.keep(purpose, run);
      observer.accept(run);
      Optional<String> deadEnd = rig.deadEnd(run);
      if (deadEnd.isPresent()) {
        throw new RunFailedException(deadEnd.get());
      }
      mishaps += run.ending() == Ending.COMPLETE ? 0 : 1;
    }
    return true;
  }

  /** The samples that one more experiment may have. */
  private int left(int end) {
    return end - rig.plantSamples() - rig.startUpSamples();
  }

  private Dataset refit(int round) {
    Dataset data = rig.data(List.of(), Optional.empty()).dataset(0);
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
