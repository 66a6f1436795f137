package org.rokdeepc.data;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.data.CsvRows.Row;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.Suggestions;

/**
 * A table of named columns from a CSV file as people save it: any common encoding, delimiter and
 * decimal mark, with or without titles, units and empty rows. A column is parsed when it is asked
 * for, so the others may hold anything. Time and memory are linear in the size of the file.
 *
 * <p>Every error is an {@link InvalidInputException} that names the file and the line.
 */
public final class CsvTable {
  private final Path file;
  private final CsvLayout layout;
  private final List<Column> columns;
  private final int[] lines;
  private final char decimalMark;

  private CsvTable(Path file, TextFiles.Encoded text) {
    this.file = file;
    layout = CsvLayout.detect(text);
    columns = Stream.generate(Column::new).limit(layout.names().size()).toList();
    IntStream.Builder rowLines = IntStream.builder();
    CsvRows rows = new CsvRows(text.reader(), layout.delimiter(), false);
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (holdsValues(row)) {
        add(row);
        rowLines.add(row.line());
      }
    }
    lines = rowLines.build().toArray();
    decimalMark = commonDecimalMark();
  }

  public static CsvTable read(Path file) {
    TextFiles.Encoded text = TextFiles.load(file);
    try {
      return new CsvTable(file, text);
    } catch (InvalidInputException e) {
      throw e.at(file.toString());
    }
  }

  /** The headings, as the file spells them. */
  public List<String> names() {
    return layout.names();
  }

  public int rowCount() {
    return lines.length;
  }

  /** The file and the line of a row, for the front of a message: "log.csv, line 12". */
  public String place(int row) {
    return file + ", line " + line(row);
  }

  int line(int row) {
    return lines[row];
  }

  /**
   * The column of a name. If no heading equals it, then case, spaces, underscores and a unit in
   * brackets are ignored.
   */
  public OptionalInt find(String name) {
    List<Integer> found = Headings.matches(names(), name);
    if (found.size() > 1 && !found.stream().allMatch(other -> sameCells(found.get(0), other))) {
      throw new InvalidInputException(
          "%s: columns %s and %s could both be '%s'. Rename one of them."
              .formatted(file, found.get(0) + 1, found.get(1) + 1, name));
    }
    return found.isEmpty() ? OptionalInt.empty() : OptionalInt.of(found.get(0));
  }

  /** As {@link #find}, for a column that must be there. */
  public int column(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "%s has no column '%s'. %s"
                        .formatted(file, name, Suggestions.hint(name, names()))));
  }

  /** The column called time, or else the first with a name such as t or timestamp. */
  public OptionalInt timeColumn() {
    OptionalInt named = find("time");
    return named.isPresent()
        ? named
        : IntStream.range(0, columns.size())
            .filter(column -> Headings.isTime(names().get(column)))
            .findFirst();
  }

  /** The time column in seconds, every value finite and none less than the one before it. */
  public double[] times() {
    int column = timeColumn().orElseGet(() -> column("time"));
    double[] times = requireFinite(seconds(column), column);
    for (int row = 1; row < times.length; row++) {
      if (times[row] < times[row - 1]) {
        throw timeGoesBack(row, times);
      }
    }
    return times;
  }

  /** A column's numbers: NaN where a value is missing, 0 and 1 for false and true. */
  public double[] numbers(int column) {
    NumberStyle style = columns.get(column).style;
    return parsed(column, cell -> style.parse(cell, decimalMark));
  }

  /** As {@link #numbers}, for a column in which no value may be missing or infinite. */
  public double[] finiteNumbers(int column) {
    return requireFinite(numbers(column), column);
  }

  /** A cell as it was written, without quotes and surrounding spaces. */
  public String text(int row, int column) {
    return columns.get(column).cell(row);
  }

  /** A column of times, scaled by its unit. Timestamps count from the first row. */
  double[] seconds(int column) {
    if (Timestamps.hasClock(text(0, column))) {
      Instant start = timestamp(column);
      return parsed(
          column,
          cell ->
              Cells.word(cell) != null
                  ? Double.NaN
                  : Timestamps.secondsBetween(start, Timestamps.parse(cell)));
    }
    double perSecond = unitsPerSecond(layout.units().get(column));
    return Arrays.stream(numbers(column)).map(time -> time / perSecond).toArray();
  }

  InvalidInputException timeGoesBack(int row, double[] times) {
    return new InvalidInputException(
        "%s: time goes back from %s to %s s. Sort the rows by time."
            .formatted(
                place(row), Numbers.rounded(times[row - 1], 15), Numbers.rounded(times[row], 15)));
  }

  private Instant timestamp(int column) {
    try {
      return Timestamps.parse(text(0, column));
    } catch (InvalidInputException e) {
      throw e.at(place(0, column));
    }
  }

  private static double unitsPerSecond(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "h", "hours" -> 1.0 / 3600;
      case "min", "minutes" -> 1.0 / 60;
      case "ms", "msec", "milliseconds" -> 1e3;
      case "us", "\u00B5s", "\u03BCs", "microseconds" -> 1e6;
      case "ns", "nanoseconds" -> 1e9;
      default -> 1;
    };
  }

  private double[] parsed(int column, ToDoubleFunction<String> parser) {
    double[] values = new double[rowCount()];
    for (int row = 0; row < values.length; row++) {
      try {
        values[row] = parser.applyAsDouble(text(row, column));
      } catch (InvalidInputException e) {
        throw e.at(place(row, column));
      }
    }
    return values;
  }

  private double[] requireFinite(double[] values, int column) {
    for (int row = 0; row < values.length; row++) {
      if (!Double.isFinite(values[row])) {
        throw new InvalidInputException(
            place(row, column)
                + ": the value is missing or infinite. Fill it in or delete the row.");
      }
    }
    return values;
  }

  private String place(int row, int column) {
    return place(row) + ", column " + Cells.quoted(names().get(column));
  }

  /** Comments, and the header again where two logs were joined, are not values. */
  private boolean holdsValues(Row row) {
    boolean comment = row.cell(0).startsWith("#") && Cells.word(row.cell(0)) == null;
    return row.line() > layout.lastHeadLine() && !comment && !row.cells().equals(names());
  }

  private void add(Row row) {
    if (row.width() > columns.size()) {
      throw CsvLayout.tooWide(row, columns.size());
    }
    for (int column = 0; column < columns.size(); column++) {
      columns.get(column).add(row.cell(column));
    }
  }

  /**
   * Semicolons are what spreadsheets use where the point groups thousands, so they settle nothing.
   */
  private char commonDecimalMark() {
    List<Character> marks =
        columns.stream()
            .map(column -> column.style.decimalMark())
            .filter(mark -> mark != NumberStyle.UNKNOWN)
            .distinct()
            .toList();
    if (marks.size() == 1) {
      return marks.get(0);
    }
    return marks.isEmpty() && layout.delimiter() != ';' ? '.' : NumberStyle.UNKNOWN;
  }

  private boolean sameCells(int a, int b) {
    return IntStream.range(0, rowCount()).allMatch(row -> text(row, a).equals(text(row, b)));
  }

  /** The cells end to end in one buffer, which takes a fraction of the memory of a string each. */
  private static final class Column {
    private final NumberStyle style = new NumberStyle();
    private final StringBuilder cells = new StringBuilder();
    private int[] starts = new int[16];
    private int count;

    void add(String cell) {
      if (++count == starts.length) {
        starts = Arrays.copyOf(starts, 2 * count);
      }
      starts[count] = cells.append(cell).length();
      style.observe(cell);
    }

    String cell(int row) {
      return cells.substring(starts[row], starts[row + 1]);
    }
  }
}
