package org.rokdeepc.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.rokdeepc.data.LogFile.Stretch;
import org.rokdeepc.support.InvalidInputException;

/**
 * Training data read from CSV logs, in the plant's own units. Each file is at least one experiment;
 * gaps in time and missing values split it into more, with a warning.
 */
public final class TrainingLog {
  /** A log may label its rows in a column of this name. A new label starts a new experiment. */
  public static final String EXPERIMENT_COLUMN = "experiment";

  private static final int MOST_PLACES_NAMED = 3;

  private final List<Stretch> stretches;
  private final double sampleTimeSeconds;
  private final List<String> warnings;

  private TrainingLog(List<Stretch> stretches, double sampleTimeSeconds, List<String> warnings) {
    this.stretches = List.copyOf(stretches);
    this.sampleTimeSeconds = sampleTimeSeconds;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Reads files that share one sample time, in time and memory linear in their size.
   *
   * @throws InvalidInputException naming the file, the line and the cause
   */
  public static TrainingLog read(List<Path> files, LogFormat format) {
    if (files.isEmpty()) {
      throw new InvalidInputException("no data file is given. Name at least one.");
    }
    List<Stretch> stretches = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    OptionalDouble sampleTime = format.sampleTimeSeconds();
    for (Path file : files) {
      LogFile log = new LogFile(file, format, sampleTime);
      stretches.addAll(log.stretches());
      warnings.addAll(log.warnings());
      sampleTime = OptionalDouble.of(log.sampleTimeSeconds());
    }
    return new TrainingLog(stretches, sampleTime.orElseThrow(), warnings);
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
    List<Stretch> longestFirst = new ArrayList<>(stretches);
    longestFirst.sort(Comparator.comparingInt(stretch -> -stretch.experiment().length()));
    List<Stretch> kept = new ArrayList<>();
    for (int room = samples; room > 0; ) {
      Stretch stretch = longestFirst.get(kept.size());
      int taken = Math.min(room, stretch.experiment().length());
      kept.add(stretch.first(taken));
      room -= taken;
    }
    List<String> allWarnings = new ArrayList<>(warnings);
    allWarnings.add(
        "Training uses %s of the %s logged samples: %s.".formatted(samples, total, places(kept)));
    return new TrainingLog(kept, sampleTimeSeconds, allWarnings);
  }

  public List<Experiment> experiments() {
    return stretches.stream().map(Stretch::experiment).toList();
  }

  public double sampleTimeSeconds() {
    return sampleTimeSeconds;
  }

  /** Sentences for the user about what was split or left out. */
  public List<String> warnings() {
    return warnings;
  }

  private static String places(List<Stretch> stretches) {
    int unnamed = stretches.size() - MOST_PLACES_NAMED;
    return stretches.stream()
            .limit(MOST_PLACES_NAMED)
            .map(Stretch::place)
            .collect(Collectors.joining("; "))
        + (unnamed > 0 ? "; and the " + unnamed + " next longest experiments" : "");
  }
}
