package org.rokdeepc.data.clock;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.data.table.Cells;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.data.table.Timestamps;
import org.rokdeepc.data.table.Timestamps.Stamp;
import org.rokdeepc.support.InvalidInputException;

/** Turns dates and times of day, in one column or in several, into seconds from the first row. */
final class WallClock {
  private static final int HOUR = 3600;
  private static final int DAY = 24 * HOUR;
  private static final int PROBE_ROWS = 20;

  /** A date as it was written, and the first row of those that have it. */
  private record Day(String text, int row) {}

  private final Table table;
  private final int column;
  private final OptionalInt dateColumn;
  private final OptionalInt meridiemColumn;
  private final List<Day> days = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final double[] seconds;
  private boolean zoned;
  private boolean minutesAndSeconds;

  private WallClock(Table table, int named) {
    this.table = table;
    boolean dateAlone = !holdsClock(table, named);
    column = dateAlone ? nearest(named, this::holdsClockAlone).orElse(named) : named;
    dateColumn =
        holdsClockAlone(column)
            ? nearest(named, other -> holdsDate(table, other))
            : OptionalInt.empty();
    meridiemColumn =
        IntStream.of(column + 1)
            .filter(next -> next < table.names().size() && table.text(0, next).matches("(?i)[AP]M"))
            .findFirst();
    seconds = new double[table.rowCount()];
  }

  static boolean holdsClock(Table table, int column) {
    return firstStamp(table, column).filter(stamp -> stamp.fields() > 0).isPresent();
  }

  static boolean holdsDate(Table table, int column) {
    return firstStamp(table, column).filter(stamp -> !stamp.date().isEmpty()).isPresent();
  }

  /** From a column with dates or clock times, and its other half if another column has that. */
  static TimeAxis read(Table table, int column) {
    return new WallClock(table, column).axis();
  }

  private TimeAxis axis() {
    for (int row = 0; row < seconds.length; row++) {
      try {
        seconds[row] = timeOfDay(row);
      } catch (InvalidInputException | DateTimeException e) {
        throw new InvalidInputException(table.place(row, column) + ": " + e.getMessage(), e);
      }
    }
    Optional<LocalDate> firstDay = days.isEmpty() ? Optional.empty() : Optional.of(addDays());
    unwrap();
    if (!zoned) {
      for (int row : new DaylightSaving(firstDay).undo(seconds)) {
        remarks.add("the change of daylight saving time at " + table.rowName(row) + " is undone");
      }
    }
    double start = Arrays.stream(seconds).filter(Double::isFinite).findFirst().orElse(0);
    // Rounding to nanoseconds gives back the 0.1 that the subtraction has blurred.
    Arrays.setAll(seconds, row -> Math.rint((seconds[row] - start) * 1e9) / 1e9);
    List<Integer> columns =
        Stream.of(OptionalInt.of(column), dateColumn, meridiemColumn)
            .flatMap(one -> one.stream().boxed())
            .toList();
    return new TimeAxis(seconds, columns, false, List.copyOf(remarks));
  }

  /** Notes each new date on the way. A row without one has that of the row above. */
  private double timeOfDay(int row) {
    String cell = table.text(row, column);
    if (Cells.isMissing(cell)) {
      return Double.NaN;
    }
    Stamp stamp =
        Timestamps.parse(
            meridiemColumn.isPresent() ? cell + table.text(row, meridiemColumn.getAsInt()) : cell);
    String date = dateColumn.isPresent() ? table.text(row, dateColumn.getAsInt()) : stamp.date();
    if (!Cells.isMissing(date)
        && (days.isEmpty() || !days.get(days.size() - 1).text().equals(date))) {
      days.add(new Day(date, row));
    }
    zoned |= !stamp.zone().isEmpty();
    minutesAndSeconds |= stamp.fields() == 2 && stamp.fraction();
    return stamp.seconds() - stamp.zoneSeconds();
  }

  /** Makes the times count from the midnight that begins the first date, and returns that. */
  private LocalDate addDays() {
    List<LocalDate> dates = dates();
    for (int i = 0; i < days.size(); i++) {
      int end = i + 1 < days.size() ? days.get(i + 1).row() : seconds.length;
      long shift = DAY * (dates.get(i).toEpochDay() - dates.get(0).toEpochDay());
      for (int row = days.get(i).row(); row < end; row++) {
        seconds[row] += shift;
      }
    }
    return dates.get(0);
  }

  /** 01/02 and 01/03 are a day or a month apart: the reading that keeps rows closest wins. */
  private List<LocalDate> dates() {
    List<List<LocalDate>> readings = new ArrayList<>();
    int furthest = 0;
    for (boolean dayFirst : new boolean[] {true, false}) {
      List<LocalDate> dates = validDates(dayFirst);
      furthest = Math.max(furthest, dates.size());
      if (dates.size() == days.size()) {
        readings.add(dates);
      }
    }
    if (readings.isEmpty()) {
      Day day = days.get(furthest);
      throw new InvalidInputException(
          "%s: %s is not a valid date. Write it as 2025-03-31."
              .formatted(table.place(day.row()), Cells.quoted(day.text())));
    }
    readings.sort(Comparator.comparingLong(WallClock::daysTravelled));
    List<LocalDate> best = readings.get(0);
    if (daysTravelled(best) != daysTravelled(readings.get(readings.size() - 1))) {
      remarks.add("the date %s is read as %s".formatted(days.get(1).text(), best.get(1)));
    }
    return best;
  }

  /** Up to the first that does not exist. */
  private List<LocalDate> validDates(boolean dayFirst) {
    List<LocalDate> dates = new ArrayList<>();
    for (Day day : days) {
      try {
        dates.add(Timestamps.date(Timestamps.parse(day.text()).date(), dayFirst));
      } catch (DateTimeException | InvalidInputException invalid) {
        return dates;
      }
    }
    return dates;
  }

  private static long daysTravelled(List<LocalDate> dates) {
    return IntStream.range(1, dates.size())
        .mapToLong(i -> Math.abs(dates.get(i).toEpochDay() - dates.get(i - 1).toEpochDay()))
        .sum();
  }

  /** A clock without a date starts again at midnight, and one without AM and PM at one o'clock. */
  private void unwrap() {
    double shift = 0;
    double before = Double.NaN;
    for (int row = 0; row < seconds.length; row++) {
      double now = seconds[row];
      if (now < before) {
        shift += period(before, now);
      }
      before = Double.isNaN(now) ? before : now;
      seconds[row] += shift;
    }
  }

  private double period(double before, double now) {
    if (minutesAndSeconds) {
      return before - now > HOUR / 2.0 && before < HOUR ? HOUR : 0;
    }
    if ((int) (before % DAY / HOUR) == 12 && (int) (now % DAY / HOUR) == 1) {
      return DAY / 2.0;
    }
    return days.size() <= 1 && before - now > DAY / 2.0 && before < DAY ? DAY : 0;
  }

  private boolean holdsClockAlone(int other) {
    return holdsClock(table, other) && !holdsDate(table, other);
  }

  private OptionalInt nearest(int to, IntPredicate wanted) {
    return IntStream.range(0, table.names().size())
        .filter(wanted)
        .reduce((a, b) -> Math.abs(b - to) < Math.abs(a - to) ? b : a);
  }

  private static Optional<Stamp> firstStamp(Table table, int column) {
    return table
        .texts(column)
        .limit(PROBE_ROWS)
        .filter(cell -> !Cells.isMissing(cell))
        .findFirst()
        .filter(Timestamps::isTimestamp)
        .map(Timestamps::parse);
  }
}
