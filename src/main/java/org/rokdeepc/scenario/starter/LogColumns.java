package org.rokdeepc.scenario.starter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.rokdeepc.data.clock.TimeAxis;
import org.rokdeepc.data.clock.TimeSearch;
import org.rokdeepc.data.file.TableFiles;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.data.table.Cells;
import org.rokdeepc.data.table.Readings;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/**
 * What a table of a log holds, for a user who has yet to choose the inputs and outputs.
 *
 * @param rows for each column, a cell for each of {@link #HEADINGS}
 */
public record LogColumns(String title, List<List<String>> rows) {
  public static final List<String> HEADINGS =
      List.of("Column", "Number", "Unit", "Least", "Most", "Holds");

  /** One for each sheet of a workbook, and for each length of vector in a MAT file. */
  public static List<LogColumns> of(Path file) {
    return TableFiles.readAll(file).stream().map(LogColumns::of).toList();
  }

  private static LogColumns of(Table table) {
    List<Integer> time = timeColumns(table);
    List<List<String>> rows = new ArrayList<>();
    for (int column = 0; column < table.names().size(); column++) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  StarterScenario.comment(table.names().get(column)),
                  Integer.toString(column + 1),
                  StarterScenario.comment(table.unit(column))));
      row.addAll(contents(table, column));
      if (time.contains(column)) {
        row.set(row.size() - 1, "the time");
      }
      rows.add(row);
    }
    return new LogColumns(table.origin() + ": " + table.rowCount() + " rows", rows);
  }

  /** A faulty time is reported once the log is read for its signals. */
  private static List<Integer> timeColumns(Table table) {
    try {
      return new TimeSearch(table, List.of(), OptionalDouble.empty())
          .find()
          .map(TimeAxis::columns)
          .orElse(List.of());
    } catch (InvalidInputException faulty) {
      return List.of();
    }
  }

  private static List<String> contents(Table table, int column) {
    double[] values;
    try {
      values =
          Arrays.stream(Readings.of(table, column, false).values())
              .filter(Double::isFinite)
              .toArray();
    } catch (InvalidInputException holdsText) {
      return List.of("", "", "text, from " + Cells.quoted(table.text(0, column)));
    }
    if (values.length == 0) {
      return List.of("", "", "nothing");
    }
    Spread spread = Spread.of(values);
    int missing = table.rowCount() - values.length;
    return List.of(
        Numbers.brief(spread.least()),
        Numbers.brief(spread.most()),
        (spread.range() == 0 ? "a constant" : "numbers")
            + (missing > 0 ? ", " + missing + " missing" : ""));
  }
}
