package org.rokdeepc.study.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.cosim.Family;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.LoggedExperiment;
import org.rokdeepc.data.TrainingLog;
import org.rokdeepc.data.clock.Segment;
import org.rokdeepc.data.survey.DataCheck;
import org.rokdeepc.data.survey.LogCheck;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.predict.TestSet.Stretch;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.task.DataSource;

/**
 * Finds samples to predict: in other logs, at the end of the training log, or on the plant.
 *
 * @param steps how many each prediction covers; empty for all that there are
 * @param count how many stretches to take from a log; empty for the usual number
 * @param window the most past samples that any predictor needs
 * @param warn is told what is doubtful about a log
 */
record TestSets(OptionalInt steps, OptionalInt count, int window, Consumer<String> warn) {
  /** The plant is excited for so long first, so that no prediction starts from rest. */
  private static final int EXCITED_SAMPLES = 50;

  /** With the row of the first input, a lead-in has at most 50 rows. */
  private static final int LEAD_IN_SAMPLES = 49;

  /**
   * An experiment as the predictors meet it, beside the rows that it came from.
   *
   * @param outputRow the row that has the outputs of its sample 0
   */
  private record Part(Experiment measured, Experiment truth, Segment rows, int outputRow) {}

  /** A log as the predictors meet it, beside the rows that it came from. */
  private final class Log {
    private final TrainingLog source;
    private final Dataset data;
    private final List<Part> parts = new ArrayList<>();

    Log(Scenario scenario, DataSource.Logged files) {
      source = files.read();
      source.warnings().forEach(warn);
      int delay = scenario.wiring().inputDelay();
      data = TrainingData.of(source, scenario.wiring(), name -> "").dataset(delay);
      for (LoggedExperiment logged : source.logged()) {
        if (logged.experiment().length() > delay) {
          Experiment samples = data.experiments().get(parts.size());
          parts.add(new Part(samples, samples, logged.segment(), logged.outputRow(0)));
        }
      }
    }

    TestSet tested(Dataset training, List<Stretch> stretches, String basis) {
      List<Segment> rows =
          source.logged().stream().map(LoggedExperiment::segment).distinct().toList();
      return new TestSet(training, List.of(), trials(stretches), rows, basis, source::unit);
    }
  }

  TestSet onLog(Scenario scenario, DataSource.Logged files) {
    Log log = new Log(scenario, files);
    Wiring wiring = scenario.wiring();
    DataCheck check = new DataCheck(log.data, wiring.inputNames(), wiring.outputNames());
    Errors.at(scenario.file(), check::forAnyModel).forEach(warn);
    new LogCheck(log.data, wiring.inputNames(), wiring.outputNames())
        .warning(!scenario.controller().method().formulation().readsWindows())
        .ifPresent(warn);
    if (scenario.validation().isPresent()) {
      return onValidation(scenario, log.data);
    }
    HeldOut split =
        steps.isPresent()
            ? HeldOut.of(log.data, window + steps.getAsInt(), count)
            : HeldOut.lastFifth(log.data, window);
    List<Stretch> stretches = new ArrayList<>();
    for (HeldOut.Span span : split.spans()) {
      // The lead-in may reach back into the training data, since it is not scored.
      int from =
          steps.isPresent() ? span.from() + window : Math.max(span.from(), leadIn(span.to()));
      stretches.add(stretch(log.parts.get(span.experiment()), from, span.to()));
    }
    return log.tested(
        split.training(),
        stretches,
        "held-out data, against the logged outputs: " + split.description());
  }

  TestSet onValidation(Scenario scenario, Dataset training) {
    DataSource.Logged files = scenario.validation().orElseThrow();
    Log log = new Log(scenario, files);
    List<Stretch> stretches = covering(log.parts);
    String names = files.names();
    if (stretches.isEmpty()) {
      throw new InvalidInputException(
          "data.validation: no unbroken part of %s is long enough for a lead-in and %s. %s"
              .formatted(
                  names,
                  steps.isPresent() ? steps.getAsInt() + " steps" : "a prediction",
                  steps.isPresent() ? "Lower --steps, or give --steps all." : "Log more."));
    }
    int most = steps.isPresent() ? count.orElse(Integer.MAX_VALUE) : Integer.MAX_VALUE;
    return log.tested(
        training, stretches.stream().limit(most).toList(), names + ", against the logged outputs");
  }

  /** A new experiment, as long as the training one if no number of steps is given. */
  TestSet onPlant(Scenario scenario, PlantModel plant, Dataset training, String seeds) {
    if (!(scenario.task().data() instanceof DataSource.Excited excited)) {
      return onOtherExperiments(scenario, plant, training, seeds);
    }
    Wiring noisy = scenario.wiring();

    TrainingData.Plan usual = excited.plan();
    int from = Math.max(steps.isPresent() ? EXCITED_SAMPLES : LEAD_IN_SAMPLES, window);
    int to = from + steps.orElse(usual.script().clock().samples());
    Script script =
        usual.script().withClock(usual.script().clock().withSamples(to + noisy.inputDelay()));
    TrainingData.Plan fresh =
        new TrainingData.Plan(
            script, usual.excitation(), 1, OutputRange.unbounded(noisy.outputs().size()));
    Family family = scenario.task().run().family();
    // The complement is no other repeat's seed. It excites alike with and without noise.
    List<TrainingData> both =
        Stream.of(noisy, noisy.quiet())
            .map(
                it ->
                    TrainingData.collect(plant, it, fresh, family, ~scenario.seed(), Progress.NONE))
            .toList();
    List<Experiment> samples =
        both.stream().map(data -> data.dataset(noisy.inputDelay()).experiments().get(0)).toList();
    Segment rows = rows(both.get(1).recordings().get(0));

    Stretch stretch = stretch(new Part(samples.get(0), samples.get(1), rows, 1), from, to);
    String basis = "fresh experiments, against the true outputs, " + seeds;
    return new TestSet(
        training, List.of(), List.of(List.of(stretch)), List.of(rows), basis, plant::unit);
  }

  /**
   * Experiments that design themselves close the loop on the noise, so there is no truth without.
   */
  private TestSet onOtherExperiments(
      Scenario scenario, PlantModel plant, Dataset training, String seeds) {
    Scenario other = scenario.withSeed(~scenario.seed());
    TrainingData fresh = Designer.gather(other.task(), Optional.of(plant), Progress.NONE);
    Dataset data = fresh.dataset(other.wiring().inputDelay());
    List<Segment> rows =
        IntStream.range(0, fresh.recordings().size())
            .filter(i -> fresh.usableSamples(i, other.wiring().inputDelay()) > 0)
            .mapToObj(i -> rows(fresh.recordings().get(i)))
            .toList();
    List<Part> parts = new ArrayList<>();
    data.experiments().forEach(it -> parts.add(new Part(it, it, rows.get(parts.size()), 1)));
    List<Stretch> stretches = covering(parts);
    if (stretches.isEmpty()) {
      throw new InvalidInputException(
          "no experiment on the plant is long enough for a lead-in and so many steps. Lower --steps, or give --steps all.");
    }
    String basis = "fresh experiments in closed loop, against the measured outputs, " + seeds;
    return new TestSet(training, List.of(), trials(stretches), rows, basis, plant::unit);
  }

  /** One stretch after another, from the end of each experiment's lead-in. */
  private List<Stretch> covering(List<Part> parts) {
    List<Stretch> stretches = new ArrayList<>();
    for (Part part : parts) {
      int end = part.measured().length();
      int length = steps.orElse(Math.max(1, end - leadIn(end)));
      for (int from = leadIn(end); from + length <= end; from += length) {
        stretches.add(stretch(part, from, from + length));
      }
    }
    return stretches;
  }

  private Stretch stretch(Part part, int from, int to) {
    Experiment leadIn =
        part.measured().slice(Math.max(0, from - Math.max(window, LEAD_IN_SAMPLES)), from);
    return new Stretch(leadIn, part.truth().slice(from, to), part.rows(), part.outputRow() + from);
  }

  private List<List<Stretch>> trials(List<Stretch> stretches) {
    return steps.isEmpty() ? List.of(stretches) : stretches.stream().map(List::of).toList();
  }

  /** A short experiment keeps most of its samples for the test. */
  private int leadIn(int samples) {
    return Math.max(window, Math.min(LEAD_IN_SAMPLES, samples / 3));
  }

  private static Segment rows(Recording recording) {
    return new Segment(
        recording.time(),
        Stream.concat(recording.inputs().stream(), recording.disturbances().stream())
            .map(Series::values)
            .toArray(double[][]::new),
        recording.outputs().stream().map(Series::values).toArray(double[][]::new),
        IntStream.range(0, recording.time().length).toArray());
  }
}
