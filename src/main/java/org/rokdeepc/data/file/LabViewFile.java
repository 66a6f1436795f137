package org.rokdeepc.data.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rokdeepc.data.table.Cells;
import org.rokdeepc.data.table.Row;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.data.table.TextFiles;
import org.rokdeepc.data.table.TextTable;
import org.rokdeepc.data.table.Timestamps;
import org.rokdeepc.support.InvalidInputException;

/**
 * The rows of a LabVIEW measurement file, as a table of text would have them. Its values come in
 * segments. A header before a segment gives its start and its step, and the rows may have no time.
 */
final class LabViewFile {
  static final String SIGNATURE = "LabVIEW Measurement";

  private static final double DAY = 86_400;

  /** The latest row of the headers under each keyword. */
  private final Map<String, Row> header = new HashMap<>();

  private int rowsInSegment;
  private double lastStart = Double.NaN;
  private double lastClock;

  /** Of segments that each count from the clock time in their own header. */
  private double shift;

  private LabViewFile() {}

  /** From a text that starts with the signature. */
  static Table read(Path file, TextFiles.Encoded text) {
    char delimiter = CsvFile.head(text).startsWith(SIGNATURE + ",") ? ',' : '\t';
    Stream<Row> rows =
        new CsvRows(text.reader(), delimiter, false)
            .stream().flatMap(new LabViewFile()::translated);
    return TextTable.read(new Table.Origin(file, "", "line"), rows.iterator(), false, true);
  }

  private Stream<Row> translated(Row row) {
    String first = row.cell(0);
    if (!header.containsKey("X_Value") || !(first.isEmpty() || Cells.isValue(first))) {
      Row earlier = header.put(first, row);
      boolean names = first.equals("X_Value");
      if (names && earlier != null && !earlier.cells().equals(row.cells())) {
        throw new InvalidInputException(
            "line %s names other channels than line %s. Save each set of channels in its own file."
                .formatted(row.line(), earlier.line()));
      }
      rowsInSegment = first.equals("X0") ? 0 : rowsInSegment;
      return names && earlier == null ? Stream.of(headings(row)) : Stream.empty();
    }
    if (rowsInSegment == 0) {
      beginSegment();
    }
    double time = first.isEmpty() ? number("X0") + rowsInSegment * step(row) : number(row, 0);
    rowsInSegment++;
    requireOneTime(row, time);
    List<String> cells = new ArrayList<>(row.cells());
    cells.replaceAll(cell -> cell.replace(',', '.'));
    cells.set(0, Double.toString(shift + time));
    return Stream.of(new Row(row.line(), cells));
  }

  /** With an X column for each channel, the values of a row need not belong together. */
  private void requireOneTime(Row row, double time) {
    for (int column = 1; column < row.width(); column++) {
      if (header.getOrDefault("X_Value", row).cell(column).equals("X_Value")
          && !row.cell(column).isEmpty()
          && Math.abs(number(row, column) - time) > number("Delta_X") / 2) {
        throw new InvalidInputException(
            "line %s: the channels have different times. Save channels of one rate and start."
                .formatted(row.line()));
      }
    }
  }

  private Row headings(Row names) {
    Row units = header.getOrDefault("Y_Unit_Label", new Row(0, List.of()));
    List<String> cells = new ArrayList<>(List.of("time [s]"));
    for (int column = 1; column < names.width(); column++) {
      String unit = units.cell(column);
      cells.add(names.cell(column) + (unit.isEmpty() ? "" : " [" + unit + "]"));
    }
    return new Row(names.line(), cells);
  }

  private void beginSegment() {
    double clock =
        Timestamps.isTimestamp(entry("Time")) ? Timestamps.parse(entry("Time")).seconds() : 0;
    if (number("X0") == lastStart) {
      shift += (clock - lastClock + DAY) % DAY;
    }
    lastStart = number("X0");
    lastClock = clock;
  }

  private double step(Row row) {
    Row steps = header.get("Delta_X");
    if (steps == null
        || steps.cells().stream().skip(1).filter(cell -> !cell.isEmpty()).distinct().count() != 1) {
      throw new InvalidInputException(
          "line %s has no X_Value, and the channels have no common Delta_X. Save channels of one rate."
              .formatted(row.line()));
    }
    return number(steps, 1);
  }

  private String entry(String keyword) {
    Row row = header.get(keyword);
    return row == null ? "" : row.cell(1);
  }

  private double number(String keyword) {
    Row row = header.get(keyword);
    return row == null ? 0 : number(row, 1);
  }

  private static double number(Row row, int column) {
    try {
      return Double.parseDouble(row.cell(column).replace(',', '.'));
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          "line %s: %s is not a number. Save the file again."
              .formatted(row.line(), Cells.quoted(row.cell(column))),
          e);
    }
  }
}
