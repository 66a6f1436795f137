package org.rokdeepc.data.clock;

import static org.rokdeepc.support.DoubleArrays.differences;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rokdeepc.data.table.Cells;
import org.rokdeepc.data.table.Headings;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.data.table.TimeUnits;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Median;
import org.rokdeepc.support.Numbers;

/**
 * Finds a table's time by the headings of its columns and by what they hold.
 *
 * @param signals the columns that are known to be something else
 */
public record TimeSearch(
    Table table, Collection<Integer> signals, OptionalDouble sampleTimeSeconds) {
  private static final int PROBE_ROWS = 2000;

  /** With fewer rows, a signal may rise evenly by chance. */
  private static final int FEWEST_ROWS = 8;

  /** The share of its steps that must look like a clock's; the rest may be gaps and restarts. */
  private static final double MOST = 0.8;

  /** The column that the user names. A unit behind the name, as in "2 [ms]", is that column's. */
  public TimeAxis named(String name) {
    String unit = Headings.unit(name);
    boolean addsUnit = TimeUnits.isKnown(unit) && !table.has(name);
    int column = table.column(addsUnit ? Headings.withoutUnit(name) : name);
    return addsUnit ? TimeAxis.ofNumbers(table, column, unit, sampleTimeSeconds) : read(column);
  }

  /** The likeliest column, from the plainest evidence to the weakest. */
  public Optional<TimeAxis> find() {
    return first(column -> heading(column).equals("time"))
        .or(() -> first(column -> Headings.isTime(heading(column)) && advances(column)))
        .or(() -> first(column -> heading(column).equals("t") && rises(column)))
        .or(() -> first(column -> WallClock.holdsClock(table, column) && advances(column)))
        .map(this::read)
        .or(
            () ->
                first(column -> hintsAtTime(column) && rises(column))
                    .map(column -> guess(column, false)))
        .or(
            () ->
                first(column -> WallClock.holdsDate(table, column))
                    .filter(this::changesEachRow)
                    .map(column -> guess(column, false)))
        .or(this::fromSampleTime)
        .or(() -> first(this::ticksLikeTheClock).map(column -> guess(column, true)))
        .or(() -> first(column -> Headings.isTime(heading(column))).map(this::read));
  }

  /** Where none is found: a sentence on a column that came close, with a space in front, or "". */
  public String nearMiss() {
    return first(column -> evenStep(column).isPresent() && !heading(column).isEmpty())
        .map(
            column ->
                " The column %s rises by %s a row."
                    .formatted(quoted(column), Numbers.brief(evenStep(column).orElseThrow())))
        .or(
            () ->
                first(column -> Headings.suggestsTime(heading(column)))
                    .map(column -> " The column " + quoted(column) + " does not run like a clock."))
        .orElse("");
  }

  private TimeAxis read(int column) {
    return WallClock.holdsClock(table, column) || WallClock.holdsDate(table, column)
        ? WallClock.read(table, column)
        : TimeAxis.ofNumbers(table, column, table.unit(column), sampleTimeSeconds);
  }

  private TimeAxis guess(int column, boolean byItsRiseAlone) {
    TimeAxis axis = read(column);
    List<String> remarks = new ArrayList<>(axis.remarks());
    remarks.add(
        0,
        "the column %s is taken as the time%s"
            .formatted(quoted(column), axis.unitAssumed() ? ", in seconds" : ""));
    return new TimeAxis(
        axis.seconds(), axis.columns(), axis.unitAssumed(), byItsRiseAlone, remarks);
  }

  /** Benchmarks and MATLAB files often give one number, Ts, in place of a time for each row. */
  private Optional<TimeAxis> fromSampleTime() {
    return first(column -> Headings.isSampleTime(heading(column)) && isOnePositiveNumber(column))
        .map(this::steppedBy);
  }

  private TimeAxis steppedBy(int column) {
    double step = read(column).seconds()[0];
    String remark =
        "rows are %s s apart, as %s says".formatted(Numbers.brief(step), quoted(column));
    return TimeAxis.remarking(TimeAxis.everyStep(table, step), column, remark);
  }

  /** Ts is also a supply temperature, so one that is repeated in each row must fit as well. */
  private boolean isOnePositiveNumber(int column) {
    double[] values = probe(column);
    return values.length > 0
        && table.text(0, column).matches(".*\\d.*")
        && values[0] > 0
        && Arrays.stream(values).allMatch(value -> value == values[0])
        && (values.length == 1 || fitsSampleTime(values[0]));
  }

  /** T is a temperature unless its unit, its start or its step says otherwise. */
  private boolean hintsAtTime(int column) {
    String unit = table.unit(column);
    if (!unit.isEmpty()) {
      return TimeUnits.isKnown(unit)
          && (Headings.suggestsTime(heading(column)) || evenStep(column).isPresent());
    }
    if (heading(column).matches("T(?i:s|out|emps)?")) {
      double[] values = probe(column);
      boolean fromZero = values.length > 0 && values[0] == 0;
      return (fromZero && (isFirst(column) || evenStep(column).isPresent()))
          || evenStep(column).stream().anyMatch(this::fitsSampleTime);
    }
    return Headings.suggestsTime(heading(column));
  }

  /** Under a heading that says nothing. A column that counts the rows is no clock. */
  private boolean ticksLikeTheClock(int column) {
    boolean temperature = heading(column).matches("T\\d*|(?i:temp.*)");
    return table.unit(column).isEmpty()
        && !temperature
        && evenStep(column).stream()
            .anyMatch(
                step ->
                    fitsSampleTime(step)
                        || (!countsRows(column) && (isFirst(column) || probe(column)[0] == 0)));
  }

  private boolean isFirst(int column) {
    return column == 0 || (column == 1 && countsRows(0));
  }

  private boolean countsRows(int column) {
    return evenStep(column).equals(OptionalDouble.of(1))
        && Arrays.stream(probe(column)).allMatch(value -> value == Math.rint(value));
  }

  private boolean fitsSampleTime(double step) {
    return sampleTimeSeconds.stream().anyMatch(wanted -> SampleRate.agree(step, wanted));
  }

  private boolean advances(int column) {
    return distinctCells(column) > 1;
  }

  private boolean changesEachRow(int column) {
    return distinctCells(column) > MOST * Math.min(PROBE_ROWS, table.rowCount());
  }

  private long distinctCells(int column) {
    return table.texts(column).limit(PROBE_ROWS).distinct().count();
  }

  private boolean rises(int column) {
    double[] values = probe(column);
    double[] moves = Arrays.stream(differences(values)).filter(step -> step != 0).toArray();
    long forward = Arrays.stream(moves).filter(step -> step > 0).count();
    boolean oneRow = values.length == 1 && table.rowCount() == 1;
    return oneRow || (forward > 0 && forward >= Math.floor(MOST * moves.length));
  }

  private OptionalDouble evenStep(int column) {
    double[] steps = differences(probe(column));
    if (steps.length < FEWEST_ROWS) {
      return OptionalDouble.empty();
    }
    double usual = Median.lower(steps);
    long even = Arrays.stream(steps).filter(step -> Math.abs(step - usual) < usual / 4).count();
    return even >= MOST * steps.length ? OptionalDouble.of(usual) : OptionalDouble.empty();
  }

  /** The finite numbers among the first rows; none if the column holds text. */
  private double[] probe(int column) {
    try {
      return Arrays.stream(table.numbers(column, PROBE_ROWS)).filter(Double::isFinite).toArray();
    } catch (InvalidInputException holdsText) {
      return new double[0];
    }
  }

  private Optional<Integer> first(IntPredicate wanted) {
    return IntStream.range(0, table.names().size())
        .filter(column -> !signals.contains(column) && wanted.test(column))
        .boxed()
        .findFirst();
  }

  private String heading(int column) {
    return table.names().get(column);
  }

  private String quoted(int column) {
    return Cells.quoted(heading(column));
  }
}
