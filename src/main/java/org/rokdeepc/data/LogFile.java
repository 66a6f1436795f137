package org.rokdeepc.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.support.InvalidInputException;

/** Cuts one log file into its unbroken stretches. */
final class LogFile {
  private static final int MOST_WARNINGS = 5;

  /** An experiment with the lines that it came from, from its first input to its last output. */
  record Stretch(Experiment experiment, Path file, int[] lines) {
    Stretch first(int samples) {
      int dropped = experiment.length() - samples;
      return new Stretch(
          experiment.slice(0, samples), file, Arrays.copyOf(lines, lines.length - dropped));
    }

    String place() {
      return "%s, lines %s to %s".formatted(file, lines[0], lines[lines.length - 1]);
    }
  }

  private final Path file;
  private final CsvTable table;
  private final List<String> signals;
  private final int inputCount;
  private final int outputLag;
  private final double[][] values;
  private final @Nullable LogClock clock;
  private final OptionalInt labels;
  private final double sampleTimeSeconds;
  private final List<Stretch> stretches = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private int warningCount;

  LogFile(Path file, LogFormat format, OptionalDouble expectedSampleTime) {
    this.file = file;
    table = CsvTable.read(file);
    signals = Stream.concat(format.inputs().stream(), format.outputs().stream()).toList();
    inputCount = format.inputs().size();
    outputLag = format.pairing() == LogFormat.Pairing.NEXT_ROW ? 1 : 0;
    List<Integer> columns = signalColumns(format);
    values = columns.stream().map(this::numbers).toArray(double[][]::new);
    labels = unlessAmong(table.find(TrainingLog.EXPERIMENT_COLUMN), columns);
    String timeHeading = format.columns().get("time");
    OptionalInt time =
        timeHeading == null
            ? unlessAmong(table.timeColumn(), columns)
            : OptionalInt.of(table.column(timeHeading));
    clock = time.isPresent() ? new LogClock(table, time.getAsInt()) : null;
    sampleTimeSeconds =
        clock == null ? assumed(expectedSampleTime) : clock.sampleTimeSeconds(expectedSampleTime);
    split();
  }

  List<Stretch> stretches() {
    return stretches;
  }

  List<String> warnings() {
    return warnings;
  }

  double sampleTimeSeconds() {
    return sampleTimeSeconds;
  }

  private List<Integer> signalColumns(LogFormat format) {
    List<Integer> columns = new ArrayList<>();
    for (String signal : signals) {
      int column = columnOf(format.columns().getOrDefault(signal, signal));
      if (columns.contains(column)) {
        throw new InvalidInputException(
            "%s: '%s' and '%s' would both be read from the column '%s'. Give each its own."
                .formatted(
                    file, signals.get(columns.indexOf(column)), signal, table.names().get(column)));
      }
      columns.add(column);
    }
    return columns;
  }

  private int columnOf(String heading) {
    try {
      return table.column(heading);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          e.getMessage() + " data.columns maps a signal to another heading.", e);
    }
  }

  private double[] numbers(int column) {
    double[] numbers = table.numbers(column);
    if (Arrays.stream(numbers).noneMatch(Double::isFinite)) {
      throw new InvalidInputException(
          "%s: the column '%s' holds no finite number. Check that the signal was logged."
              .formatted(file, table.names().get(column)));
    }
    return numbers;
  }

  /** A signal may well be called T, and is then not the time. */
  private static OptionalInt unlessAmong(OptionalInt column, List<Integer> taken) {
    return column.stream().filter(index -> !taken.contains(index)).findFirst();
  }

  private double assumed(OptionalDouble sampleTime) {
    if (sampleTime.isEmpty()) {
      throw new InvalidInputException(
          file + " has no time column. Add one called 'time', or give the sample time.");
    }
    warnings.add(file + " has no time column, so its rows are taken to be one sample apart.");
    return sampleTime.getAsDouble();
  }

  private void split() {
    List<Integer> rows = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      if (row > 0 && startsLabelledExperiment(row)) {
        splitAtMissingValues(rows);
        rows.clear();
      } else if (row > 0 && clock != null) {
        if (clock.repeats(row) && equalsRowAbove(row)) {
          warn(row, "the row repeats the one above, and is left out.");
          continue;
        }
        String interruption = clock.interruption(row);
        if (!interruption.isEmpty()) {
          warn(row, interruption + ", so the log is split there.");
          splitAtMissingValues(rows);
          rows.clear();
        }
      }
      rows.add(row);
    }
    splitAtMissingValues(rows);
    if (stretches.isEmpty()) {
      throw new InvalidInputException(
          "%s has no complete sample. Give consecutive rows with a number for each of %s."
              .formatted(file, String.join(", ", signals)));
    }
    if (warningCount > MOST_WARNINGS) {
      warnings.add(
          "%s has %s more such places, and gives %s experiments in all."
              .formatted(file, warningCount - MOST_WARNINGS, stretches.size()));
    }
  }

  /** Keeps every sample that has all its values, from rows that are evenly spaced. */
  private void splitAtMissingValues(List<Integer> rows) {
    int samples = rows.size() - outputLag;
    int start = 0;
    for (int sample = 0; sample < samples; sample++) {
      int signal = firstMissing(rows, sample);
      if (signal < 0) {
        continue;
      }
      if (sample > start || sample == 0) {
        warn(
            rowOf(rows, sample, signal),
            "'%s' is missing or not finite, so the log is split there."
                .formatted(signals.get(signal)));
      }
      keep(rows, start, sample);
      start = sample + 1;
    }
    keep(rows, start, samples);
  }

  private int firstMissing(List<Integer> rows, int sample) {
    for (int signal = 0; signal < values.length; signal++) {
      if (!Double.isFinite(values[signal][rowOf(rows, sample, signal)])) {
        return signal;
      }
    }
    return -1;
  }

  private void keep(List<Integer> rows, int from, int to) {
    if (from >= to) {
      return;
    }
    double[][] inputs = new double[to - from][inputCount];
    double[][] outputs = new double[to - from][values.length - inputCount];
    for (int sample = from; sample < to; sample++) {
      for (int signal = 0; signal < values.length; signal++) {
        double value = values[signal][rowOf(rows, sample, signal)];
        if (signal < inputCount) {
          inputs[sample - from][signal] = value;
        } else {
          outputs[sample - from][signal - inputCount] = value;
        }
      }
    }
    int[] lines = rows.subList(from, to + outputLag).stream().mapToInt(table::line).toArray();
    stretches.add(new Stretch(Experiment.of(inputs, outputs), file, lines));
  }

  private int rowOf(List<Integer> rows, int sample, int signal) {
    return rows.get(signal < inputCount ? sample : sample + outputLag);
  }

  private boolean startsLabelledExperiment(int row) {
    return labels.isPresent()
        && !table.text(row, labels.getAsInt()).equals(table.text(row - 1, labels.getAsInt()));
  }

  private boolean equalsRowAbove(int row) {
    return IntStream.range(0, values.length)
        .allMatch(signal -> Double.compare(values[signal][row], values[signal][row - 1]) == 0);
  }

  private void warn(int row, String message) {
    if (++warningCount <= MOST_WARNINGS) {
      warnings.add(table.place(row) + ": " + message);
    }
  }
}
