package org.rokdeepc.data;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/** The times of a log's rows, checked to be evenly spaced but for gaps. */
final class LogClock {
  /** How far one step may be off, as a share of the sample time: clocks jitter, files round. */
  private static final double JITTER = 0.05;

  /** How far the mean step may be from the sample time asked for. */
  private static final double DRIFT = 1e-3;

  /** A step longer than this many sample times has lost a row. */
  private static final double GAP = 1.5;

  private final CsvTable table;
  private final double[] times;
  private final double usualStep;
  private final double firstTime;

  LogClock(CsvTable table, int column) {
    this.table = table;
    times = table.seconds(column);
    double[] steps = rows().mapToDouble(this::step).filter(step -> step > 0).sorted().toArray();
    if (steps.length == 0) {
      throw new InvalidInputException(
          table.place(0) + ": time never advances. Give a row for each sample, sorted by time.");
    }
    usualStep = steps[(steps.length - 1) / 2];
    firstTime = Arrays.stream(times).filter(Double::isFinite).findFirst().orElseThrow();
  }

  /** The mean step, or the expected one if they agree. */
  double sampleTimeSeconds(OptionalDouble expected) {
    double[] steps = rows().filter(this::isRegular).mapToDouble(this::step).toArray();
    double mean = Arrays.stream(steps).average().orElseThrow();
    double spread = Arrays.stream(steps).map(step -> Math.abs(step - mean)).max().orElseThrow();
    if (expected.isEmpty()) {
      return Double.parseDouble(Numbers.rounded(mean, 7));
    }
    if (Math.abs(mean - expected.getAsDouble()) > DRIFT * mean + spread / steps.length) {
      throw new InvalidInputException(
          "%s: rows are %s s apart, but the sample time is %s s. Make them equal, or head the column 'time [ms]' if it is not in seconds."
              .formatted(
                  table.place(rows().filter(this::isRegular).findFirst().orElseThrow()),
                  Numbers.brief(mean),
                  Numbers.brief(expected.getAsDouble())));
    }
    return expected.getAsDouble();
  }

  boolean repeats(int row) {
    return step(row) == 0;
  }

  /** Why a row does not follow one sample after the row above it, or "" if it does. */
  String interruption(int row) {
    double step = step(row);
    if (isRegular(row)) {
      return "";
    }
    if (!Double.isFinite(step)) {
      return Double.isFinite(times[row]) ? "the row above has no time" : "the time is missing";
    }
    if (step > GAP * usualStep) {
      return "time jumps by " + Numbers.brief(step) + " s";
    }
    if (step < 0 && times[row] <= firstTime) {
      return "time starts again";
    }
    if (step < 0) {
      throw table.timeGoesBack(row, times);
    }
    throw new InvalidInputException(
        "%s: this row is %s s after the one above, but most are %s s apart. Training needs even sample times: resample the log, or write its times with more digits."
            .formatted(table.place(row), Numbers.brief(step), Numbers.brief(usualStep)));
  }

  private boolean isRegular(int row) {
    return Math.abs(step(row) - usualStep) <= JITTER * usualStep;
  }

  private double step(int row) {
    return times[row] - times[row - 1];
  }

  private IntStream rows() {
    return IntStream.range(1, times.length);
  }
}
