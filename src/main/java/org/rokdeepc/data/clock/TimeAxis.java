package org.rokdeepc.data.clock;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.data.table.TimeUnits;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/**
 * The time of each row of a table.
 *
 * @param seconds NaN where a row has none; timestamps count from the first
 * @param columns those that it was read from
 * @param unitAssumed whether nothing said that the numbers are seconds
 * @param guessed whether nothing but its even rise says that the column is the time
 * @param remarks what had to be inferred, each a clause for the user
 */
public record TimeAxis(
    double[] seconds,
    List<Integer> columns,
    boolean unitAssumed,
    boolean guessed,
    List<String> remarks) {
  TimeAxis(double[] seconds, List<Integer> columns, boolean unitAssumed, List<String> remarks) {
    this(seconds, columns, unitAssumed, false, remarks);
  }

  /** Unix time in seconds lies between these from 2001 to 2096. */
  private static final double EARLIEST_UNIX_TIME = 1e9;

  private static final double LATEST_UNIX_TIME = 4e9;

  /**
   * A column of numbers in this unit. If that is none of time, the numbers tell, or are seconds.
   */
  static TimeAxis ofNumbers(Table table, int column, String unit, OptionalDouble sampleTime) {
    double[] numbers = table.numbers(column);
    if (TimeUnits.isKnown(unit)) {
      return new TimeAxis(inSeconds(numbers, unit), List.of(column), false, List.of());
    }
    double first = Arrays.stream(numbers).filter(Double::isFinite).findFirst().orElse(0);
    for (String fine : List.of("ms", "us", "ns")) {
      double seconds = first / TimeUnits.perSecond(fine);
      if (seconds > EARLIEST_UNIX_TIME && seconds < LATEST_UNIX_TIME) {
        double[] elapsed = Arrays.stream(numbers).map(time -> time - first).toArray();
        return remarking(
            inSeconds(elapsed, fine), column, "the time is read as Unix time in " + fine);
      }
    }
    DayCounts days = new DayCounts(numbers);
    String heading = table.names().get(column);
    if (days.areDays(heading, sampleTime)) {
      String remark = "the time is read as a count of days, as Excel and MATLAB keep it";
      return remarking(days.seconds(numbers), column, remark);
    }
    String doubt =
        "the time is read in seconds, though it starts as a count of days would. To settle that, name the time column as \"%1$s [d]\" or \"%1$s [s]\"";
    return new TimeAxis(
        numbers,
        List.of(column),
        true,
        days.mayBeDates() && sampleTime.isEmpty() ? List.of(doubt.formatted(heading)) : List.of());
  }

  /** The times of rows that are one step apart. */
  public static double[] everyStep(Table table, double step) {
    return IntStream.range(0, table.rowCount()).mapToDouble(row -> row * step).toArray();
  }

  /** The times, of which none may be missing or less than the one before it. */
  public double[] requireOrdered(Table table) {
    for (int row = 0; row < seconds.length; row++) {
      if (!Double.isFinite(seconds[row])) {
        throw Table.missing(table.place(row, columns.get(0)));
      }
      if (row > 0 && seconds[row] < seconds[row - 1]) {
        throw goesBack(table.place(row), seconds[row - 1], seconds[row]);
      }
    }
    return seconds;
  }

  static InvalidInputException goesBack(String place, double from, double to) {
    return new InvalidInputException(
        "%s: time goes back from %s to %s s. Sort the rows by time."
            .formatted(place, Numbers.rounded(from, 15), Numbers.rounded(to, 15)));
  }

  /** From one column, in a unit that had to be inferred. */
  static TimeAxis remarking(double[] seconds, int column, String remark) {
    return new TimeAxis(seconds, List.of(column), false, List.of(remark));
  }

  private static double[] inSeconds(double[] times, String unit) {
    double perSecond = TimeUnits.perSecond(unit);
    double length = Math.rint(1 / perSecond);
    return Arrays.stream(times).map(t -> perSecond < 1 ? t * length : t / perSecond).toArray();
  }
}
