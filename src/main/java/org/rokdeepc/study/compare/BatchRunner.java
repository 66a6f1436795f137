package org.rokdeepc.study.compare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.batch.MemoryBudget;
import org.rokdeepc.study.batch.Plants;
import org.rokdeepc.study.batch.StudyPlan;
import org.rokdeepc.study.batch.Trial;
import org.rokdeepc.study.batch.Workers;
import org.rokdeepc.study.compare.Batch.Cell;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.RunFailedException;

/** Closes the loops of a comparison on several threads, and hands on each trial as it ends. */
record BatchRunner(Plants plants, MemoryBudget memory, BiConsumer<Cell, Trial> finished) {
  void run(List<Batch> batches, int threads) {
    Workers.drain(jobs(batches, threads), threads);
  }

  /** Only the jobs hold the data, so each set is freed when its last job has run. */
  private Queue<Runnable> jobs(List<Batch> batches, int threads) {
    int parts = Math.max(1, threads / Math.max(1, batches.size()));
    Map<Integer, SharedData> dataSets = new HashMap<>();
    Queue<Runnable> jobs = new ConcurrentLinkedQueue<>();
    for (Batch batch : batches) {
      SharedData data = dataSets.computeIfAbsent(batch.dataSet(), unused -> new SharedData());
      batch.split(parts).forEach(part -> jobs.add(() -> run(part, data)));
    }
    return jobs;
  }

  private void run(Batch batch, SharedData shared) {
    TrainingData data;
    try {
      data = shared.of(batch);
      if (data.failure().isPresent()) {
        throw new RunFailedException(data.failure().get());
      }
    } catch (InvalidInputException | RunFailedException e) {
      batch.cells().forEach(cell -> finished.accept(cell, unstarted(cell, batch, e)));
      return;
    }
    Cell first = batch.cells().get(0);
    memory.spend(
        first.entry().scenario().controller(),
        data.recordings().stream().mapToInt(Recording::sampleCount).sum(),
        () -> {
          Designer designer =
              new Designer(data, Optional.of(plants.of(first.owner())), Progress.NONE);
          for (Cell cell : batch.cells()) {
            finished.accept(cell, trial(cell, batch, designer, shared));
          }
        });
  }

  private Trial trial(Cell cell, Batch batch, Designer designer, SharedData shared) {
    StudyPlan.Case owner = cell.owner();
    Scenario scenario = cell.entry().scenario().withSeed(owner.seed(batch.repeat()));
    try {
      return LoopTrial.run(
          scenario,
          owner.scenario(),
          designer,
          plants.of(owner),
          scaled ->
              shared.held.computeIfAbsent(scaled.wiring(), any -> scaled.hold(plants.of(owner))),
          cell.isPlottedIn(batch.repeat()));
    } catch (InvalidInputException | RunFailedException e) {
      return unstarted(cell, batch, e);
    }
  }

  /** A sweep is there to find out which values work, so one that does not ends nothing. */
  private static Trial unstarted(Cell cell, Batch batch, RuntimeException error) {
    StudyPlan.Case owner = cell.owner();
    return owner.values().isEmpty()
        ? owner.unstarted(cell.entry(), batch.repeat(), error)
        : Trial.failed(owner.seed(batch.repeat()), String.valueOf(error.getMessage()));
  }

  /** Gathered by the first thread that needs it, while the others wait. Saved designs need none. */
  private final class SharedData {
    /** The run with the inputs held, against which verdicts are reached. */
    private final Map<Wiring, ClosedLoop> held = new ConcurrentHashMap<>();

    private @Nullable TrainingData data;

    synchronized TrainingData of(Batch batch) {
      Stream<Scenario> scenarios = batch.cells().stream().map(cell -> cell.entry().scenario());
      if (scenarios.allMatch(
          it -> it.saved().flatMap(saved -> saved.design().data()).isPresent())) {
        return TrainingData.NONE;
      }
      if (data == null) {
        StudyPlan.Case owner = batch.cells().get(0).owner();
        Scenario scenario = owner.scenario().withSeed(owner.seed(batch.repeat()));
        data = Designer.gather(scenario.task(), Optional.of(plants.of(owner)), Progress.NONE);
      }
      return data;
    }
  }
}
