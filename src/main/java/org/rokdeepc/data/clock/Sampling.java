package org.rokdeepc.data.clock;

import static org.rokdeepc.support.Numbers.brief;
import static org.rokdeepc.support.Numbers.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.support.InvalidInputException;

/**
 * Turns the rows of a log, at the times that it gives, into passages with a row for each sample.
 */
public final class Sampling {
  /** Jitter and drift below these shares of the sample time are not worth a word. */
  private static final double NOTABLE_JITTER = 0.01;

  private static final double NOTABLE_DRIFT = 1e-3;

  private final Table table;
  private final TimeAxis axis;
  private final Remarks remarks;
  private final List<Passage> logged;
  private final double tick;
  private final Cadence cadence;
  private final double sampleTime;

  /**
   * @param all every row of the table, at the times of the axis
   * @param startsExperiment whether the log itself says so of a row
   * @param wanted the sample time; empty for the log's own
   */
  public Sampling(
      Table table,
      TimeAxis axis,
      Passage all,
      IntPredicate startsExperiment,
      OptionalDouble wanted,
      Remarks remarks) {
    this.table = table;
    this.axis = axis;
    this.remarks = remarks;
    axis.remarks().forEach(remarks::add);
    List<Passage> ordered = ordered(oldestFirst(all), startsExperiment);
    if (Arrays.stream(Cadence.steps(ordered)).noneMatch(step -> step > 0)) {
      throw new InvalidInputException(
          table.place(0) + ": time never advances. Give a row for each sample, sorted by time.");
    }
    tick = table.isWholeModel() ? 0 : Rounding.tick(ordered, wanted);
    logged = tick > 0 ? ordered : withOneRowPerInstant(ordered);
    cadence = new Cadence(logged, tick);
    sampleTime = wanted.orElseGet(cadence::nominalStepSeconds);
  }

  /** Cuts a passage before each row for which there is a cause. A cause of "" goes untold. */
  public static List<Passage> split(
      Passage passage, IntFunction<Optional<String>> cause, Remarks remarks) {
    List<Passage> parts = new ArrayList<>();
    int from = 0;
    for (int row = 1; row < passage.length(); row++) {
      Optional<String> why = cause.apply(row);
      if (why.isPresent()) {
        if (!why.get().isEmpty()) {
          remarks.split(passage.rows()[row], why.get());
        }
        parts.add(passage.slice(from, row));
        from = row;
      }
    }
    parts.add(passage.slice(from, passage.length()));
    return parts;
  }

  public double sampleTimeSeconds() {
    return sampleTime;
  }

  /** Whether the log has more rows than samples. */
  public boolean isFaster() {
    return !cadence.delivers(sampleTime) && cadence.stepSeconds() < sampleTime;
  }

  /**
   * The unbroken stretches of the log, at the sample time.
   *
   * @param inputsEndAtRow whether a row's inputs were held up to its time, and not from it. A log
   *     that {@link #isFaster} comes out with them held from it in either case.
   */
  public List<Passage> passages(boolean inputsEndAtRow) {
    if (tick > 0) {
      remarks.add(
          "times are rounded to %s s, so rows are taken to be evenly spaced"
              .formatted(brief(tick)));
    }
    if (isFaster()) {
      return downsampled(inputsEndAtRow);
    }
    if (!cadence.delivers(sampleTime)) {
      throw new InvalidInputException(
          "%s: rows are %s s apart, but the sample time is %s s, and a log cannot tell what happens between its rows. Raise plant.sampleTime, or log faster.%s"
              .formatted(
                  table.place(Math.min(1, table.rowCount() - 1)),
                  brief(cadence.stepSeconds()),
                  brief(sampleTime),
                  unitHint()));
    }
    List<Passage> even = logged.stream().map(this::even).toList();
    noteJitter(new Cadence(even, tick));
    List<Passage> passages = new ArrayList<>();
    for (Passage passage : even) {
      long[] beats = cadence.beats(passage);
      passages.addAll(splitAtGaps(passage, row -> beats[row] - beats[row - 1] > 1));
    }
    return passages;
  }

  private Passage oldestFirst(Passage all) {
    int last = all.length() - 1;
    if (last < 2
        || !(all.times()[last] < all.times()[0])
        || IntStream.rangeClosed(1, last).anyMatch(row -> all.step(row) > 0)) {
      return all;
    }
    remarks.add("the newest row comes first, so the rows are read from the last");
    return all.select(IntStream.rangeClosed(0, last).map(row -> last - row).toArray());
  }

  private List<Passage> ordered(Passage all, IntPredicate startsExperiment) {
    double[] times = all.times();
    double first = Arrays.stream(times).filter(Double::isFinite).findFirst().orElse(0);
    IntFunction<Optional<String>> cause =
        row -> {
          if (startsExperiment.test(Math.max(all.rows()[row], all.rows()[row - 1]))) {
            return Optional.of("");
          }
          if (!Double.isFinite(all.step(row))) {
            return Optional.of(Double.isFinite(times[row - 1]) ? "the time is missing" : "");
          }
          if (all.step(row) < 0 && !startsAgain(times, row, first)) {
            throw TimeAxis.goesBack(table.place(all.rows()[row]), times[row - 1], times[row]);
          }
          return all.step(row) < 0 ? Optional.of("time starts again") : Optional.empty();
        };
    return split(all, cause, remarks).stream()
        .filter(part -> Double.isFinite(part.times()[0]))
        .toList();
  }

  /** A logger that is started anew takes a little more or less time to its first row. */
  private static boolean startsAgain(double[] times, int row, double first) {
    return times[row] - first <= 0.01 * (times[row - 1] - first);
  }

  /** The outputs of an instant are read before the inputs change there. */
  private List<Passage> withOneRowPerInstant(List<Passage> passages) {
    List<Passage> merged = new ArrayList<>();
    int repeats = 0;
    int firstRepeat = -1;
    for (Passage passage : passages) {
      int length = passage.length();
      int[] firsts =
          IntStream.range(0, length).filter(k -> k == 0 || passage.step(k) > 0).toArray();
      int[] lasts =
          IntStream.range(0, length)
              .filter(k -> k == length - 1 || passage.step(k + 1) > 0)
              .toArray();
      if (repeats == 0 && firsts.length < length) {
        firstRepeat = passage.rows()[firsts[Arrays.mismatch(firsts, lasts)] + 1];
      }
      repeats += length - firsts.length;
      merged.add(firsts.length == length ? passage : passage.select(lasts, firsts));
    }
    if (repeats > 0) {
      remarks.add(
          "%s the time of the row above, first at %s, and each such instant is read once, with its first outputs and its last inputs"
              .formatted(
                  repeats == 1 ? "1 row repeats" : repeats + " rows repeat",
                  table.rowName(firstRepeat)));
    }
    return merged;
  }

  private Passage even(Passage passage) {
    if (cadence.firstUnevenRow(passage).isEmpty()) {
      return passage;
    }
    Passage thinned = cadence.withoutRowsBetweenBeats(passage);
    OptionalInt uneven = cadence.firstUnevenRow(thinned);
    if (uneven.isPresent()) {
      throw new InvalidInputException(
          "%s: the rows about here come at another pace than most, which are %s s apart. Raise plant.sampleTime to the longest step, or give the parts as separate logs."
              .formatted(
                  table.place(thinned.rows()[uneven.getAsInt()]), brief(cadence.stepSeconds())));
    }
    remarks.add("rows that lie between two samples are left out");
    return thinned;
  }

  private void noteJitter(Cadence found) {
    boolean jitters = tick == 0 && found.jitterSeconds() > NOTABLE_JITTER * sampleTime;
    if (jitters || Math.abs(found.stepSeconds() - sampleTime) > NOTABLE_DRIFT * sampleTime) {
      remarks.add(
          "rows are %s s apart%s, and each is taken as one sample of %s s"
              .formatted(
                  rounded(found.stepSeconds(), 4),
                  jitters ? ", give or take " + rounded(found.jitterSeconds(), 2) + " s" : "",
                  brief(sampleTime)));
    }
  }

  private List<Passage> downsampled(boolean inputsEndAtRow) {
    double step = cadence.stepSeconds();
    Downsampler downsampler = new Downsampler(sampleTime, step);
    double longest = Downsampler.LONGEST_HOLE * sampleTime;
    List<Passage> parts = new ArrayList<>();
    for (Passage passage : logged) {
      double[] times = keptTimes(passage, step);
      parts.addAll(splitAtGaps(passage, row -> times[row] - times[row - 1] > longest));
    }
    parts.replaceAll(part -> inputsEndAtRow ? withInputsFromRow(part) : part);
    List<Passage> exact =
        parts.stream().flatMap(part -> exactly(downsampler, part).stream()).toList();
    boolean held = exact.size() == parts.size();
    List<Passage> sampled =
        held
            ? exact
            : parts.stream()
                .map(part -> downsampler.filtered(part, keptTimes(part, step)))
                .toList();
    if (sampled.stream().allMatch(part -> part.length() < 2)) {
      throw new InvalidInputException(
          "%s: by the column '%s', rows are %s s apart, and too few to be brought down to the sample time of %s s. Lower plant.sampleTime, or log for longer.%s"
              .formatted(
                  table.origin(),
                  table.names().get(axis.columns().get(0)),
                  brief(step),
                  brief(sampleTime),
                  unitHint()));
    }
    remarks.add(
        "rows %s s apart are brought down to the sample time of %s s, %s"
            .formatted(
                rounded(step, 4),
                brief(sampleTime),
                held
                    ? "exactly, as the inputs are held over each sample"
                    : "through a filter against aliasing, as the inputs change within samples"));
    return sampled.stream().filter(part -> part.length() > 0).toList();
  }

  /** The inputs may have been changed every so many rows, or by the clock. */
  private Optional<Passage> exactly(Downsampler downsampler, Passage part) {
    double step = cadence.stepSeconds();
    double wholeShare = sampleTime / Math.rint(sampleTime / step);
    return downsampler
        .exactly(part, keptTimes(part, Cadence.agree(step, wholeShare) ? wholeShare : step))
        .or(() -> tick > 0 ? Optional.empty() : downsampler.exactly(part, part.times()));
  }

  /** Without the jitter, if the logger kept a beat; a solver's steps stay as they are. */
  private double[] keptTimes(Passage passage, double step) {
    boolean beat = tick > 0 || (!table.isWholeModel() && cadence.firstUnevenRow(passage).isEmpty());
    return beat
        ? Arrays.stream(cadence.beats(passage)).mapToDouble(count -> count * step).toArray()
        : passage.times();
  }

  private static Passage withInputsFromRow(Passage passage) {
    int last = passage.length() - 1;
    return passage.select(
        IntStream.rangeClosed(0, last).map(row -> Math.min(row + 1, last)).toArray(),
        IntStream.rangeClosed(0, last).toArray());
  }

  private List<Passage> splitAtGaps(Passage passage, IntPredicate isGap) {
    return split(
        passage,
        row ->
            isGap.test(row)
                ? Optional.of("time jumps by " + brief(passage.step(row)) + " s")
                : Optional.empty(),
        remarks);
  }

  private String unitHint() {
    return axis.unitAssumed()
        ? " If the time is not in seconds, give its unit: data.columns: {time: %s}."
            .formatted("\"" + table.names().get(axis.columns().get(0)) + " [ms]\"")
        : "";
  }
}
