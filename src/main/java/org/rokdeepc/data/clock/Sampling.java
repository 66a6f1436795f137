package org.rokdeepc.data.clock;

import static org.rokdeepc.support.DoubleArrays.differences;
import static org.rokdeepc.support.Numbers.brief;
import static org.rokdeepc.support.Numbers.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/**
 * Turns the rows of a log, at the times that it gives, into segments with a row for each sample.
 */
public final class Sampling {
  /** Jitter and drift below these shares of the sample time are not worth a word. */
  private static final double NOTABLE_JITTER = 0.01;

  private static final double NOTABLE_DRIFT = 1e-3;

  /** A solver's mean step may be this many samples long. */
  private static final int LONGEST_SOLVER_STEP = 5;

  private final Table table;
  private final TimeAxis axis;
  private final LogWarnings warnings;
  private final List<Segment> logged;
  private final double tick;
  private final SampleRate rate;
  private final double sampleTime;
  private final boolean variable;

  /**
   * @param all every row of the table, at the times of the axis
   * @param startsExperiment whether the log itself says so of a row
   * @param wanted the sample time; empty for the log's own
   */
  public Sampling(
      Table table,
      TimeAxis axis,
      Segment all,
      IntPredicate startsExperiment,
      OptionalDouble wanted,
      LogWarnings warnings) {
    this.table = table;
    this.axis = axis;
    this.warnings = warnings;
    axis.remarks().forEach(warnings::add);
    List<Segment> ordered = ordered(oldestFirst(all), startsExperiment);
    if (SampleRate.steps(ordered).noneMatch(step -> step > 0)) {
      throw new InvalidInputException(
          table.place(0) + ": time never advances. Give a row for each sample, sorted by time.");
    }
    tick = table.isWholeModel() ? 0 : TimeResolution.tick(ordered, wanted);
    logged = tick > 0 ? ordered : withOneRowPerInstant(ordered);
    rate = new SampleRate(logged, tick);
    double meanStep = SampleRate.steps(logged).average().orElseThrow();
    variable =
        tick == 0
            && meanStep < LONGEST_SOLVER_STEP * wanted.orElse(meanStep)
            && SolverSteps.vary(logged)
            && !logged.stream().allMatch(segment -> keepsRate(segment, wanted));
    sampleTime =
        wanted.orElseGet(
            () -> variable ? Numbers.significant(meanStep, 1) : rate.nominalStepSeconds());
  }

  /** Cuts a segment before each row for which there is a cause. A cause of "" goes untold. */
  public static List<Segment> split(
      Segment segment, IntFunction<Optional<String>> cause, LogWarnings warnings) {
    List<Segment> parts = new ArrayList<>();
    int from = 0;
    for (int row = 1; row < segment.length(); row++) {
      Optional<String> why = cause.apply(row);
      if (why.isPresent()) {
        if (!why.get().isEmpty()) {
          warnings.split(segment.rows()[row], why.get());
        }
        parts.add(segment.slice(from, row));
        from = row;
      }
    }
    parts.add(segment.slice(from, segment.length()));
    return parts;
  }

  public double sampleTimeSeconds() {
    return sampleTime;
  }

  /** Whether the log has more rows than samples, or is filled to have them. */
  public boolean isFaster() {
    return variable || (!rate.delivers(sampleTime) && rate.stepSeconds() < sampleTime);
  }

  /**
   * The unbroken stretches of the log, at the sample time.
   *
   * @param inputsEndAtRow whether a row's inputs were held up to its time, and not from it. A log
   *     that {@link #isFaster} comes out with them held from it in either case.
   */
  public List<Segment> segments(boolean inputsEndAtRow) {
    if (tick > 0) {
      warnings.add(
          "times are rounded to %s s, so rows are taken to be evenly spaced"
              .formatted(brief(tick)));
    }
    if (isFaster()) {
      return downsampled(inputsEndAtRow);
    }
    if (!rate.delivers(sampleTime)) {
      throw new InvalidInputException(
          "%s: rows are %s s apart, but the sample time is %s s, and a log cannot tell what happens between its rows. Raise plant.sampleTime, or log faster.%s"
              .formatted(
                  table.place(Math.min(1, table.rowCount() - 1)),
                  brief(rate.stepSeconds()),
                  brief(sampleTime),
                  unitHint()));
    }
    List<Segment> even = logged.stream().map(this::even).toList();
    noteJitter(new SampleRate(even, tick));
    List<Segment> segments = new ArrayList<>();
    for (Segment segment : even) {
      long[] numbers = rate.sampleNumbers(segment);
      segments.addAll(splitAtGaps(segment, row -> numbers[row] - numbers[row - 1] > 1));
    }
    return segments;
  }

  private Segment oldestFirst(Segment all) {
    int last = all.length() - 1;
    if (last < 2
        || !(all.times()[last] < all.times()[0])
        || IntStream.rangeClosed(1, last).anyMatch(row -> all.step(row) > 0)) {
      return all;
    }
    warnings.add("the newest row comes first, so the rows are read from the last");
    return all.select(IntStream.rangeClosed(0, last).map(row -> last - row).toArray());
  }

  private List<Segment> ordered(Segment all, IntPredicate startsExperiment) {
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
    return split(all, cause, warnings).stream()
        .filter(part -> Double.isFinite(part.times()[0]))
        .toList();
  }

  /** A logger that is started anew takes a little more or less time to its first row. */
  private static boolean startsAgain(double[] times, int row, double first) {
    return times[row] - first <= 0.01 * (times[row - 1] - first);
  }

  /** The outputs of an instant are read before the inputs change there. */
  private List<Segment> withOneRowPerInstant(List<Segment> segments) {
    List<Segment> merged = new ArrayList<>();
    int repeats = 0;
    int firstRepeat = -1;
    for (Segment segment : segments) {
      int length = segment.length();
      int[] firsts =
          IntStream.range(0, length).filter(k -> k == 0 || segment.step(k) > 0).toArray();
      int[] lasts =
          IntStream.range(0, length)
              .filter(k -> k == length - 1 || segment.step(k + 1) > 0)
              .toArray();
      if (repeats == 0 && firsts.length < length) {
        firstRepeat = segment.rows()[firsts[Arrays.mismatch(firsts, lasts)] + 1];
      }
      repeats += length - firsts.length;
      merged.add(firsts.length == length ? segment : segment.select(lasts, firsts));
    }
    if (repeats > 0) {
      warnings.add(
          "%s the time of the row above, first at %s, and each such instant is read once, with its first outputs and its last inputs"
              .formatted(
                  repeats == 1 ? "1 row repeats" : repeats + " rows repeat",
                  table.rowName(firstRepeat)));
    }
    return merged;
  }

  /** Whether its rows are even, but for lost ones and for those of events between the samples. */
  private boolean keepsRate(Segment segment, OptionalDouble wanted) {
    double step = rate.stepSeconds();
    DoublePredicate whole = one -> Math.abs(Math.IEEEremainder(one, step)) < NOTABLE_JITTER * step;
    return rate.firstUnevenRow(segment).isEmpty()
        || (wanted.stream().allMatch(rate::delivers)
            && Arrays.stream(differences(rate.withoutRowsBetweenSamples(segment).times()))
                .allMatch(whole));
  }

  private Segment even(Segment segment) {
    if (rate.firstUnevenRow(segment).isEmpty()) {
      return segment;
    }
    Segment thinned = rate.withoutRowsBetweenSamples(segment);
    OptionalInt uneven = rate.firstUnevenRow(thinned);
    if (uneven.isPresent()) {
      throw new InvalidInputException(
          "%s: the rows about here come at another pace than most, which are %s s apart. Raise plant.sampleTime to the longest step, or give the parts as separate logs."
              .formatted(
                  table.place(thinned.rows()[uneven.getAsInt()]), brief(rate.stepSeconds())));
    }
    warnings.add("rows that lie between two samples are left out");
    return thinned;
  }

  private void noteJitter(SampleRate found) {
    boolean jitters = tick == 0 && found.jitterSeconds() > NOTABLE_JITTER * sampleTime;
    if (jitters || Math.abs(found.stepSeconds() - sampleTime) > NOTABLE_DRIFT * sampleTime) {
      warnings.add(
          "rows are %s s apart%s, and each is taken as one sample of %s s"
              .formatted(
                  rounded(found.stepSeconds(), 4),
                  jitters ? ", give or take " + rounded(found.jitterSeconds(), 2) + " s" : "",
                  brief(sampleTime)));
    }
  }

  private List<Segment> downsampled(boolean inputsEndAtRow) {
    boolean coarse = variable && SampleRate.steps(logged).anyMatch(one -> one > sampleTime / 2);
    double step = coarse ? SolverSteps.FINEST * sampleTime : rate.stepSeconds();
    Downsampler downsampler = new Downsampler(sampleTime, step);
    double longest = Downsampler.LONGEST_HOLE * sampleTime;
    List<Segment> parts = new ArrayList<>();
    for (Segment rows : logged) {
      Segment segment = coarse ? SolverSteps.filled(rows, sampleTime) : rows;
      double[] times = keptTimes(segment, step);
      parts.addAll(splitAtGaps(segment, row -> times[row] - times[row - 1] > longest));
    }
    parts.replaceAll(part -> inputsEndAtRow ? withInputsFromRow(part) : part);
    List<Segment> exact =
        parts.stream().flatMap(part -> exactly(downsampler, part).stream()).toList();
    boolean held = exact.size() == parts.size();
    List<Segment> sampled =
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
    warnings.add(
        "%s to the sample time of %s s, %s"
            .formatted(
                variable
                    ? "a solver's variable steps are interpolated"
                    : "rows " + rounded(step, 4) + " s apart are brought down",
                brief(sampleTime),
                held
                    ? "exactly, as the inputs are held over each sample"
                    : "through a filter against aliasing, as the inputs change within samples"));
    return sampled.stream().filter(part -> part.length() > 0).toList();
  }

  /** The inputs may have been changed every so many rows, or by the clock. */
  private Optional<Segment> exactly(Downsampler downsampler, Segment part) {
    double step = rate.stepSeconds();
    double wholeShare = sampleTime / Math.rint(sampleTime / step);
    return downsampler
        .exactly(part, keptTimes(part, SampleRate.agree(step, wholeShare) ? wholeShare : step))
        .or(() -> tick > 0 ? Optional.empty() : downsampler.exactly(part, part.times()));
  }

  /** Without the jitter, if the logger kept its rate; a solver's steps stay as they are. */
  private double[] keptTimes(Segment segment, double step) {
    boolean steady =
        tick > 0 || (!variable && !table.isWholeModel() && rate.firstUnevenRow(segment).isEmpty());
    return steady
        ? Arrays.stream(rate.sampleNumbers(segment)).mapToDouble(count -> count * step).toArray()
        : segment.times();
  }

  private static Segment withInputsFromRow(Segment segment) {
    int last = segment.length() - 1;
    return segment.select(
        IntStream.rangeClosed(0, last).map(row -> Math.min(row + 1, last)).toArray(),
        IntStream.rangeClosed(0, last).toArray());
  }

  private List<Segment> splitAtGaps(Segment segment, IntPredicate isGap) {
    return split(
        segment,
        row ->
            isGap.test(row)
                ? Optional.of("time jumps by " + brief(segment.step(row)) + " s")
                : Optional.empty(),
        warnings);
  }

  private String unitHint() {
    return axis.unitAssumed()
        ? " If the time is not in seconds, give its unit: data.columns: {time: %s}."
            .formatted("\"" + table.names().get(axis.columns().get(0)) + " [ms]\"")
        : "";
  }
}
