package org.rokdeepc.cosim.collect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.rokdeepc.cosim.Driver;
import org.rokdeepc.cosim.Family;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.RandomStream;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.TrainingLog;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.RunFailedException;

/**
 * The experiments from which a controller is built. Any number of runs can share them.
 *
 * @param failure why the plant stopped before all was collected
 */
public record TrainingData(
    List<Recording> recordings,
    List<String> warnings,
    Optional<String> failure,
    ExperimentLog experiments) {
  public static final TrainingData NONE =
      new TrainingData(List.of(), List.of(), Optional.empty(), ExperimentLog.NONE);

  /**
   * How to collect data: so many experiments, each on a new instance of the plant. One that leaves
   * the safe range ends there, and further ones make up its samples.
   */
  public record Plan(Script script, Excitation excitation, int experiments, OutputRange safe) {}

  /** Excites the plant and measures its outputs, with noise. */
  public static TrainingData collect(
      PlantModel model, Wiring wiring, Plan plan, Family family, long seed, Progress progress) {
    Random[] draws = RandomStream.EXCITATION.generators(seed, wiring.inputs().size());
    ExperimentRunner runner = new ExperimentRunner(model, wiring, plan.script(), plan.safe(), seed);
    int length = plan.script().clock().samples();
    long total = (long) plan.experiments() * length;
    runner.cover(family, (int) Math.min(total, Integer.MAX_VALUE));
    Optional<String> failure = Optional.empty();
    for (long done = 0; done < total && failure.isEmpty(); ) {
      int samples = (int) Math.min(length, total - done);
      Driver signal = plan.excitation().driver(wiring, runner.clock(samples), draws);
      long before = done;
      ExperimentRunner.Run run =
          runner.run(
              (row, measured, input) -> {
                signal.decide(row, measured, input);
                progress.update("Collecting data", before + row + 1, total);
              },
              samples);
      runner.keep("open loop", run);
      done += run.samples();
      // Without a safe range a failure is not expected, and is more likely a fault than a limit.
      failure = plan.safe().hasEnds() ? runner.deadEnd(run) : run.failure();
    }
    return runner.data(List.of(), failure);
  }

  /**
   * The experiments of a log, each with a time that counts from 0. No sample uses the output of row
   * 0, which repeats that of row 1.
   *
   * @param unitOf gives the unit of a signal, or empty
   */
  public static TrainingData of(TrainingLog log, Wiring wiring, UnaryOperator<String> unitOf) {
    return of(log.experiments(), log.sampleTimeSeconds(), wiring, unitOf)
        .withWarnings(log.warnings());
  }

  /** Likewise, of experiments that are at hand as arrays. */
  public static TrainingData of(
      List<Experiment> experiments,
      double sampleTimeSeconds,
      Wiring wiring,
      UnaryOperator<String> unitOf) {
    List<Recording> recordings = new ArrayList<>();
    for (Experiment experiment : experiments) {
      int length = experiment.length();
      Cell input = (row, channel) -> experiment.input(Math.min(row, length - 1), channel);
      Cell disturbance = (row, channel) -> input.at(row, wiring.inputs().size() + channel);
      Cell output = (row, channel) -> experiment.output(Math.max(row - 1, 0), channel);
      recordings.add(
          new Recording(
              DoubleArrays.of(length + 1, row -> row * sampleTimeSeconds),
              columns(wiring.inputNames(), unitOf, length, input),
              columns(wiring.outputNames(), unitOf, length, output),
              columns(wiring.disturbanceNames(), unitOf, length, disturbance)));
    }
    return new TrainingData(
        List.copyOf(recordings), List.of(), Optional.empty(), ExperimentLog.NONE);
  }

  /**
   * The samples in the paper's pairing, as a controller meets them whose decisions reach the plant
   * {@code inputDelay} samples late: each output is paired with the input decided, not received.
   * The disturbances follow the inputs, as they were read at the decision.
   *
   * @throws RunFailedException if the plant failed while the data was collected
   */
  public Dataset dataset(int inputDelay) {
    if (failure.isPresent()) {
      throw new RunFailedException(failure.get());
    }
    List<Experiment> experiments = new ArrayList<>();
    for (int i = 0; i < recordings.size(); i++) {
      Recording recording = recordings.get(i);
      int samples = usableSamples(i, inputDelay);
      if (samples > 0) {
        double[][] inputs = rows(recording.inputs(), inputDelay, samples);
        double[][] disturbances = rows(recording.disturbances(), 0, samples);
        double[][] causes = new double[samples][];
        Arrays.setAll(causes, t -> MathArrays.concatenate(inputs[t], disturbances[t]));
        experiments.add(Experiment.of(causes, rows(recording.outputs(), 1, samples)));
      }
    }
    return new Dataset(experiments);
  }

  /** The sample that ended an experiment may lie anywhere, and would upset every scale. */
  public int usableSamples(int recording, int inputDelay) {
    return recordings.get(recording).sampleCount()
        - Math.max(inputDelay, experiments.endedOutOfRange(recording) ? 1 : 0);
  }

  /** The unit of a signal, or empty. */
  public String unit(String signal) {
    return recordings.stream()
        .limit(1)
        .flatMap(it -> Stream.of(it.inputs(), it.outputs(), it.disturbances()))
        .flatMap(List::stream)
        .filter(series -> series.name().equals(signal))
        .map(Series::unit)
        .findFirst()
        .orElse("");
  }

  public TrainingData withWarnings(List<String> others) {
    return new TrainingData(recordings, others, failure, experiments);
  }

  private interface Cell {
    double at(int row, int channel);
  }

  private static List<Series> columns(
      List<String> names, UnaryOperator<String> unitOf, int lastRow, Cell cell) {
    List<Series> columns = new ArrayList<>();
    for (String name : names) {
      int channel = columns.size();
      double[] values = DoubleArrays.of(lastRow + 1, row -> cell.at(row, channel));
      columns.add(new Series(name, unitOf.apply(name), values));
    }
    return List.copyOf(columns);
  }

  private static double[][] rows(List<Series> columns, int first, int count) {
    return IntStream.range(first, first + count)
        .mapToObj(row -> columns.stream().mapToDouble(column -> column.values()[row]).toArray())
        .toArray(double[][]::new);
  }
}
