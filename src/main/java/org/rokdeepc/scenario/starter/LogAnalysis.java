package org.rokdeepc.scenario.starter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.rokdeepc.data.Conversions;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.LogFormat;
import org.rokdeepc.data.LogFormat.Pairing;
import org.rokdeepc.data.TrainingLog;
import org.rokdeepc.data.clock.TimeSearch;
import org.rokdeepc.data.file.TableFiles;
import org.rokdeepc.data.survey.ArxAnalysis;
import org.rokdeepc.data.survey.DataCheck;
import org.rokdeepc.data.survey.LogCheck;
import org.rokdeepc.data.table.Headings;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/** Reads a log as a scenario will, and finds the sample time and the pairing to read it with. */
final class LogAnalysis {
  /** A plant that takes more samples than this to rise is logged far faster than it need be. */
  private static final int SLOW_RISE = 60;

  private static final int GOOD_RISE = 15;
  private static final double POOR_FIT = 0.2;

  final List<String> inputs;
  final List<String> disturbances;
  final List<String> outputs;

  /** From a signal to its column, where its name does not find that. */
  final Map<String, String> columns = new LinkedHashMap<>();

  final Map<String, String> units = new LinkedHashMap<>();
  final List<String> warnings = new ArrayList<>();
  final Pairing pairing;
  final double sampleTimeSeconds;

  /** Where the sample time comes from. */
  final String timing;

  final TrainingLog source;
  final Dataset data;
  final ArxAnalysis linear;

  private final Path file;
  private final List<Integer> taken = new ArrayList<>();

  private record Reading(TrainingLog log, Dataset data, List<String> doubts, ArxAnalysis linear) {
    boolean isSlow() {
      return linear.riseSamples() > SLOW_RISE && linear.riseSamples() < data.samples() / 3;
    }
  }

  LogAnalysis(LogStarter.Request request) {
    file = request.file();
    Table table =
        TableFiles.read(
            file,
            Stream.of(request.inputs(), request.disturbances(), request.outputs())
                .flatMap(List::stream)
                .toList());
    inputs = named(table, request.inputs(), "u");
    disturbances = named(table, request.disturbances(), "w");
    outputs = named(table, request.outputs(), "y");
    request.time().ifPresent(time -> columns.put("time", time));
    OptionalDouble given = request.sampleTimeSeconds();
    boolean byRows = hasNoTime(table, request.time());
    boolean timeless = given.isEmpty() && byRows;
    OptionalDouble wanted = timeless ? OptionalDouble.of(1) : given;
    Reading reading = read(Pairing.NEXT_ROW, wanted);
    pairing =
        reading.linear().answersInSameRow(inputs.size())
                && !read(Pairing.SAME_ROW, wanted).linear().mirrorsController(inputs.size())
            ? Pairing.SAME_ROW
            : Pairing.NEXT_ROW;
    OptionalInt hold =
        wanted.isPresent() ? OptionalInt.empty() : reading.linear().rowsPerHold(inputs.size());
    if (hold.isPresent()) {
      double held = hold.getAsInt() * reading.log().sampleTimeSeconds();
      wanted = OptionalDouble.of(Numbers.significant(held, 10));
    }
    if (hold.isPresent() || pairing == Pairing.SAME_ROW) {
      reading = read(pairing, wanted);
    }
    sampleTimeSeconds = reading.log().sampleTimeSeconds();
    timing = timing(timeless, given, hold);
    source = reading.log();
    data = reading.data();
    linear = reading.linear();
    warnings.addAll(reading.log().warnings());
    reading.doubts().forEach(doubt -> warnings.add(file + ": " + doubt));
    LogCheck check = new LogCheck(data, inputs, outputs);
    check.warning(true).ifPresent(doubt -> warnings.add(file + ": " + doubt));
    if (timeless) {
      warnings.add(
          file + " does not give its sample time, so 1 s stands in. Give it with --sample-time.");
    }
    // Feedback biases the linear model, whose fit and speed then mean little.
    if (!check.isUnderFeedback()) {
      judge();
      adviseSampleTime(reading, byRows);
    }
  }

  private static String timing(boolean timeless, OptionalDouble given, OptionalInt hold) {
    if (hold.isPresent()) {
      return "the inputs change once in " + hold.getAsInt() + " rows";
    }
    if (timeless) {
      return "A GUESS, as the log has no time: set it";
    }
    return given.isPresent() ? "as given" : "the log's own. A longer one brings the log down to it";
  }

  private boolean hasNoTime(Table table, Optional<String> time) {
    return time.map(LogFormat.NO_TIME::equals)
        .orElseGet(() -> new TimeSearch(table, taken, OptionalDouble.empty()).find().isEmpty());
  }

  /** A column that was given by its number goes by its heading, or else as u1, y1 and so on. */
  private List<String> named(Table table, List<String> given, String letter) {
    List<String> names = new ArrayList<>();
    for (String typed : given) {
      int column = table.column(typed);
      if (taken.contains(column)) {
        throw new InvalidInputException(
            "%s: the column '%s' is named twice. Name each once.".formatted(file, typed));
      }
      taken.add(column);
      String name = typed.matches("\\d+") ? Headings.withoutUnit(table.names().get(column)) : typed;
      if (name.matches("\\d*|time") || units.containsKey(name)) {
        name = letter + (names.size() + 1);
      }
      if (!name.equals(typed)) {
        columns.put(name, typed);
      }
      units.put(name, table.unit(column));
      names.add(name);
    }
    return names;
  }

  private Reading read(Pairing rows, OptionalDouble sampleTime) {
    List<String> causes = Stream.concat(inputs.stream(), disturbances.stream()).toList();
    TrainingLog log =
        TrainingLog.read(
                List.of(file),
                new LogFormat(causes, outputs, columns, rows, sampleTime),
                Conversions.NONE,
                DataCheck.samplesNeeded(causes.size() + outputs.size()))
            .limitedTo(DataMatrices.MOST_COLUMNS);
    Dataset samples = new Dataset(log.experiments());
    DataCheck check = new DataCheck(samples, inputs, outputs);
    return Errors.at(
        file, () -> new Reading(log, samples, check.forOneStepModel(), new ArxAnalysis(samples)));
  }

  private void judge() {
    for (int output = 0; output < outputs.size(); output++) {
      if (!(linear.fit(output) > POOR_FIT)) {
        warnings.add(
            "%s: a linear model of the inputs explains little of '%s'. The plant may be unstable or far from linear, the inputs may barely move against its noise, or they may not drive it. 'rokdeepc predict' will tell."
                .formatted(file, outputs.get(output)));
      }
    }
  }

  /** Tries the advice first, so that whoever takes it gets no more. */
  private void adviseSampleTime(Reading first, boolean byRows) {
    if (!first.isSlow()) {
      return;
    }
    String slow =
        "%s: the plant takes about %s samples to rise. A controller sees further ahead "
            .formatted(file, linear.riseSamples());
    if (byRows) {
      warnings.add(
          slow
              + "at a longer sample time. Add a time column, without which the rows cannot be thinned out.");
      return;
    }
    Reading thinned = first;
    try {
      while (thinned.isSlow()) {
        double factor =
            Numbers.significant(Math.floorDiv(thinned.linear().riseSamples(), GOOD_RISE), 1);
        thinned =
            read(
                pairing,
                OptionalDouble.of(
                    Numbers.significant(factor * thinned.log().sampleTimeSeconds(), 6)));
      }
      warnings.add(
          slow + "with --sample-time " + Numbers.brief(thinned.log().sampleTimeSeconds()) + ".");
    } catch (InvalidInputException tooShort) {
      warnings.add(slow + "at a longer sample time, for which this log is too short.");
    }
  }
}
