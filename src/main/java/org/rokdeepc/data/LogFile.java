package org.rokdeepc.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.data.clock.LogWarnings;
import org.rokdeepc.data.clock.Sampling;
import org.rokdeepc.data.clock.Segment;
import org.rokdeepc.data.clock.TimeAxis;
import org.rokdeepc.data.clock.TimeSearch;
import org.rokdeepc.data.file.TableFiles;
import org.rokdeepc.data.table.Cells;
import org.rokdeepc.data.table.Readings;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;

/** Cuts one log file into its experiments. */
final class LogFile {
  private static final String CONFIRM =
      "To say otherwise or to confirm it, set data.columns.time to a column or to "
          + LogFormat.NO_TIME;

  private final Table table;
  private final LogFormat format;
  private final Conversions conversions;

  private final List<String> signals;
  private final List<Integer> columns;
  private final OptionalInt labels;
  private final double[][] values;
  private final LogWarnings logWarnings;
  private double sampleTimeSeconds;
  final List<LoggedExperiment> experiments = new ArrayList<>();

  /**
   * @param fewestSamples a time that was guessed is given up if it leaves fewer
   */
  LogFile(
      Path file,
      LogFormat format,
      OptionalDouble sampleTime,
      Conversions conversions,
      long fewestSamples) {
    this.format = format;
    this.conversions = conversions;
    signals = Stream.concat(format.inputs().stream(), format.outputs().stream()).toList();
    table = TableFiles.read(file, signals.stream().map(this::heading).toList());
    logWarnings = new LogWarnings(table);
    columns = signalColumns();
    labels =
        table.find(TrainingLog.EXPERIMENT_COLUMN).stream()
            .filter(column -> !columns.contains(column))
            .findFirst();
    values = columns.stream().map(this::numbers).toArray(double[][]::new);
    TimeSearch search = new TimeSearch(table, columns, sampleTime);
    Optional<TimeAxis> axis = timeAxis(search);
    if (axis.isEmpty()) {
      cutByRows(assumed(sampleTime, search));
    } else if (axis.get().guessed() && sampleTime.isPresent()) {
      cutByGuess(axis.get(), sampleTime.getAsDouble(), fewestSamples);
    } else {
      cutByTime(axis.get(), sampleTime);
    }
    if (experiments.isEmpty()) {
      throw new InvalidInputException(
          "%s has no complete sample. Give consecutive rows with a number for each of %s."
              .formatted(table.origin(), String.join(", ", signals)));
    }
  }

  List<String> warnings() {
    return logWarnings.lines(experiments.size());
  }

  void addUnitsTo(Map<String, String> units) {
    for (int i = 0; i < signals.size(); i++) {
      units.putIfAbsent(signals.get(i), table.unit(columns.get(i)));
    }
  }

  double sampleTimeSeconds() {
    return sampleTimeSeconds;
  }

  /** Of each input, before any filter: one that is off or fully on rings beyond both. */
  List<DoubleSummaryStatistics> inputRanges() {
    return Arrays.stream(values, 0, format.inputs().size())
        .map(input -> Arrays.stream(input).filter(Double::isFinite).summaryStatistics())
        .toList();
  }

  private void cutByTime(TimeAxis axis, OptionalDouble sampleTime) {
    boolean sameRow = format.pairing() == LogFormat.Pairing.SAME_ROW;
    Sampling sampling =
        new Sampling(
            table, axis, rowsAt(axis.seconds()), this::hasNewLabel, sampleTime, logWarnings);
    sampleTimeSeconds = sampling.sampleTimeSeconds();
    int outputLag = sameRow && !sampling.isFaster() ? 0 : 1;
    sampling.segments(sameRow).forEach(segment -> keepCompleteSamples(segment, outputLag));
  }

  private void cutByRows(double step) {
    sampleTimeSeconds = step;
    int outputLag = format.pairing() == LogFormat.Pairing.SAME_ROW ? 0 : 1;
    Sampling.split(
            rowsAt(TimeAxis.everyStep(table, step)),
            row -> hasNewLabel(row) ? Optional.of("") : Optional.empty(),
            logWarnings)
        .forEach(segment -> keepCompleteSamples(segment, outputLag));
  }

  /**
   * A position or a counter rises as evenly as a time does, and shows itself by making no sense.
   */
  private void cutByGuess(TimeAxis axis, double sampleTime, long fewestSamples) {
    try {
      cutByTime(axis, OptionalDouble.of(sampleTime));
    } catch (InvalidInputException noTime) {
      experiments.clear();
    }
    int samples = experiments.stream().mapToInt(part -> part.experiment().length()).sum();
    if (samples == 0 || (samples < fewestSamples && samples < table.rowCount() / 2)) {
      experiments.clear();
      logWarnings.forgetTheClock();
      logWarnings.add(
          "the column %s rises evenly, but as the time in seconds it does not fit the sample time, so rows are taken to be one sample apart. %s"
              .formatted(Cells.quoted(table.names().get(axis.columns().get(0))), CONFIRM));
      cutByRows(sampleTime);
    }
  }

  private String heading(String signal) {
    return format.columns().getOrDefault(signal, signal);
  }

  private List<Integer> signalColumns() {
    List<Integer> found = new ArrayList<>();
    for (String signal : signals) {
      int column = columnOf(heading(signal));
      if (found.contains(column)) {
        throw new InvalidInputException(
            "%s: '%s' and '%s' would both be read from the column '%s'. Give each its own."
                .formatted(
                    table.origin(),
                    signals.get(found.indexOf(column)),
                    signal,
                    table.names().get(column)));
      }
      found.add(column);
    }
    return found;
  }

  private int columnOf(String heading) {
    try {
      return table.column(heading);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          e.getMessage() + " data.columns maps a signal to another heading.", e);
    }
  }

  private Optional<TimeAxis> timeAxis(TimeSearch search) {
    String heading = format.columns().get("time");
    if (heading == null) {
      return search.find();
    }
    return heading.equals(LogFormat.NO_TIME)
        ? Optional.empty()
        : Optional.of(search.named(heading));
  }

  private Segment rowsAt(double[] times) {
    int inputs = format.inputs().size();
    return new Segment(
        times,
        Arrays.copyOf(values, inputs),
        Arrays.copyOfRange(values, inputs, values.length),
        IntStream.range(0, times.length).toArray());
  }

  private double[] numbers(int column) {
    boolean isOutput = columns.indexOf(column) >= format.inputs().size();
    Readings readings = Readings.of(table, column, isOutput);
    readings.warning().ifPresent(logWarnings::addSentence);
    double[] numbers = readings.values();
    if (Arrays.stream(numbers).noneMatch(Double::isFinite)) {
      throw new InvalidInputException(
          "%s: the column '%s' holds no finite number. Check that the signal was logged."
              .formatted(table.origin(), table.names().get(column)));
    }
    if (!isOutput) {
      holdBetweenChanges(column, numbers);
    }
    return table.unit(column).isEmpty()
        ? numbers
        : Arrays.stream(numbers).map(conversion(column)).toArray();
  }

  /** A historian stores an input only when it changes, which leaves its values standing alone. */
  private void holdBetweenChanges(int column, double[] numbers) {
    IntPredicate blank = row -> Double.isNaN(numbers[row]) && table.text(row, column).isEmpty();
    int[] given = IntStream.range(0, numbers.length - 1).filter(blank.negate()).toArray();
    if (2 * given.length < numbers.length
        && 2 * Arrays.stream(given).filter(row -> blank.test(row + 1)).count() > given.length) {
      IntStream.range(1, numbers.length)
          .filter(blank)
          .forEach(row -> numbers[row] = numbers[row - 1]);
      logWarnings.addSentence(
          "%s: the column %s is empty in most rows, so each of its values is held until the next."
              .formatted(table.origin(), Cells.quoted(table.names().get(column))));
    }
  }

  private DoubleUnaryOperator conversion(int column) {
    String place = table.origin() + ", column " + Cells.quoted(table.names().get(column));
    String signal = signals.get(columns.indexOf(column));
    Consumer<String> warn = warning -> logWarnings.addSentence(place + ": " + warning);
    return Errors.at(place, () -> conversions.of(signal, table.unit(column), warn));
  }

  private double assumed(OptionalDouble sampleTime, TimeSearch search) {
    if (sampleTime.isEmpty()) {
      throw new InvalidInputException(
          "%s has no time column.%s Name it, or give the sample time."
              .formatted(table.origin(), search.nearMiss()));
    }
    if (!format.columns().containsKey("time")) {
      logWarnings.add(
          "there is no time column, so rows are taken to be one sample apart.%s %s"
              .formatted(search.nearMiss(), CONFIRM));
    }
    return sampleTime.getAsDouble();
  }

  /** Only the samples that lack a value are lost. */
  private void keepCompleteSamples(Segment segment, int outputLag) {
    int samples = segment.length() - outputLag;
    int start = 0;
    for (int sample = 0; sample < samples; sample++) {
      int input = firstMissing(segment.inputs(), sample);
      int output = firstMissing(segment.outputs(), sample + outputLag);
      if (input < 0 && output < 0) {
        continue;
      }
      if (sample > start || sample == 0) {
        String signal = input < 0 ? format.outputs().get(output) : format.inputs().get(input);
        logWarnings.split(
            segment.rows()[input < 0 ? sample + outputLag : sample],
            "'" + signal + "' is missing or not finite");
      }
      keep(segment, start, sample, outputLag);
      start = sample + 1;
    }
    keep(segment, start, samples, outputLag);
  }

  private static int firstMissing(double[][] signals, int row) {
    for (int signal = 0; signal < signals.length; signal++) {
      if (!Double.isFinite(signals[signal][row])) {
        return signal;
      }
    }
    return -1;
  }

  private void keep(Segment segment, int from, int to, int outputLag) {
    if (from >= to) {
      return;
    }
    Experiment experiment =
        Experiment.of(
            byRow(segment.inputs(), from, to),
            byRow(segment.outputs(), from + outputLag, to + outputLag));
    // The table itself is not kept, as it holds the whole file.
    int[] lines = Arrays.stream(segment.rows(), from, to + outputLag).map(table::line).toArray();
    experiments.add(
        new LoggedExperiment(
            experiment, segment, from, outputLag, table.origin(), row -> lines[row - from]));
  }

  private static double[][] byRow(double[][] signals, int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(row -> DoubleArrays.column(signals, row))
        .toArray(double[][]::new);
  }

  private boolean hasNewLabel(int row) {
    return labels.isPresent()
        && !table.text(row, labels.getAsInt()).equals(table.text(row - 1, labels.getAsInt()));
  }
}
