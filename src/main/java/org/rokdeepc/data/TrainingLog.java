package org.rokdeepc.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.support.InvalidInputException;

/**
 * Training data read from logs, in the plant's own units. Each file is at least one experiment;
 * gaps in time and missing values split it into more, with a warning.
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
public final class TrainingLog {
  /** A log may label its rows in a column of this name. A new label starts a new experiment. */
  public static final String EXPERIMENT_COLUMN = "experiment";

  private static final int MOST_PLACES_NAMED = 3;

  private final List<LoggedExperiment> parts;
  private final double sampleTimeSeconds;
  private final List<String> warnings;
  private final Map<String, String> units;
  private final List<DoubleSummaryStatistics> inputRanges;

  private TrainingLog(
      List<LoggedExperiment> parts,
      double sampleTimeSeconds,
      List<String> warnings,
      Map<String, String> units,
      List<DoubleSummaryStatistics> inputRanges) {
    this.inputRanges = inputRanges;
    this.units = Map.copyOf(units);
    this.parts = List.copyOf(parts);
    this.sampleTimeSeconds = sampleTimeSeconds;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Reads files that share one sample time, in time and memory linear in their size.
   *
   * @throws InvalidInputException naming the file, the line and the cause
   */
  public static TrainingLog read(List<Path> files, LogFormat format) {
    return read(files, format, Conversions.NONE);
  }

  /** The same, with each column that names a unit converted. */
  public static TrainingLog read(List<Path> files, LogFormat format, Conversions conversions) {
    return read(files, format, conversions, 1);
  }

  /**
   * The same, for a method that needs so many samples. Not supported API.
   *
   * @hidden
   */
  public static TrainingLog read(
      List<Path> files, LogFormat format, Conversions conversions, long fewestSamples) {
    if (files.isEmpty()) {
      throw new InvalidInputException("no data file is given. Name at least one.");
    }
    List<LoggedExperiment> parts = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    Map<String, String> units = new HashMap<>();
    List<DoubleSummaryStatistics> ranges =
        Stream.generate(DoubleSummaryStatistics::new).limit(format.inputs().size()).toList();
    OptionalDouble sampleTime = format.sampleTimeSeconds();
    for (Path file : files) {
      LogFile log =
          new LogFile(file, format, sampleTime, conversions, fewestSamples / files.size());
      List<DoubleSummaryStatistics> own = log.inputRanges();
      IntStream.range(0, own.size()).forEach(input -> ranges.get(input).combine(own.get(input)));
      parts.addAll(log.experiments);
      warnings.addAll(log.warnings());
      log.addUnitsTo(units);
      sampleTime = OptionalDouble.of(log.sampleTimeSeconds());
    }
    return new TrainingLog(parts, sampleTime.orElseThrow(), warnings, units, ranges);
  }

  /**
   * At most this many samples, from the longest experiments and from their beginnings. If any are
   * left out, a warning says which lines are used.
   */
  public TrainingLog limitedTo(int samples) {
    int total = experiments().stream().mapToInt(Experiment::length).sum();
    if (total <= samples) {
      return this;
    }
    List<LoggedExperiment> longestFirst = new ArrayList<>(parts);
    longestFirst.sort(Comparator.comparingInt(part -> -part.experiment().length()));
    List<LoggedExperiment> kept = new ArrayList<>();
    for (int room = samples; room > 0; ) {
      LoggedExperiment part = longestFirst.get(kept.size());
      int taken = Math.min(room, part.experiment().length());
      kept.add(part.slice(0, taken));
      room -= taken;
    }
    List<String> allWarnings = new ArrayList<>(warnings);
    allWarnings.add(
        "Only %s of the %s logged samples are used: %s.".formatted(samples, total, places(kept)));
    return new TrainingLog(kept, sampleTimeSeconds, allWarnings, units, inputRanges);
  }

  public List<Experiment> experiments() {
    return parts.stream().map(LoggedExperiment::experiment).toList();
  }

  /**
   * The experiments with the rows that they came from.
   *
   * @hidden
   */
  public List<LoggedExperiment> logged() {
    return parts;
  }

  /**
   * The least and the greatest value that the files hold for an input. Not supported API.
   *
   * @hidden
   */
  public double[] loggedRange(int input) {
    return new double[] {inputRanges.get(input).getMin(), inputRanges.get(input).getMax()};
  }

  /** The unit that the first file gives a signal's column, or "". */
  public String unit(String signal) {
    return units.getOrDefault(signal, "");
  }

  public double sampleTimeSeconds() {
    return sampleTimeSeconds;
  }

  /** Sentences for the user about what was inferred, resampled, split or left out. */
  public List<String> warnings() {
    return warnings;
  }

  private static String places(List<LoggedExperiment> parts) {
    int unnamed = parts.size() - MOST_PLACES_NAMED;
    return parts.stream()
            .limit(MOST_PLACES_NAMED)
            .map(LoggedExperiment::place)
            .collect(Collectors.joining("; "))
        + (unnamed > 0 ? "; and the " + unnamed + " next longest experiments" : "");
  }
}
