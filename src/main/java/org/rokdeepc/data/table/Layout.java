package org.rokdeepc.data.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rokdeepc.support.InvalidInputException;

/**
 * Where a table lies among the rows of a file, and what its columns are called.
 *
 * @param units one for each name, "" where the file gives none
 * @param head the header and the rows of units below it
 * @param firstLine the first line that may hold values
 */
public record Layout(
    List<String> names,
    List<String> units,
    List<Row> head,
    int firstLine,
    Optional<Sequence> sequence) {
  /** So many rows from a file's beginning show its layout. */
  public static final int PROBE_ROWS = 300;

  /** Some oscilloscopes number their rows, and give the start and the step in the row of units. */
  record Sequence(double startSeconds, double stepSeconds) {
    Column times(Column counter) {
      return Column.ofNumbers(
          "time", row -> startSeconds + stepSeconds * counter.numbers().applyAsDouble(row));
    }
  }

  static Layout headerless(Row first, int width) {
    List<String> units = Collections.nCopies(width, "");
    return new Layout(numbered(width), units, List.of(), first.line(), Optional.empty());
  }

  /** The first row of {@code head} is the header, which has these names. */
  static Layout of(List<String> names, List<Row> head) {
    List<String> units = new ArrayList<>();
    int unnamed = Math.max(0, names.size() - head.get(0).width());
    for (int column = 0; column < names.size(); column++) {
      String unit = Headings.unit(names.get(column));
      if (unit.isEmpty() && head.size() > 1 && column >= unnamed) {
        unit = head.get(1).cell(column - unnamed).replaceAll("^[\\[(]|[\\])]$", "");
      }
      units.add(unit);
    }
    int firstLine = head.get(head.size() - 1).line() + 1;
    return new Layout(names, List.copyOf(units), head, firstLine, sequence(names, units));
  }

  static List<String> numbered(int width) {
    return IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList();
  }

  static InvalidInputException tooWide(Row row, int columns) {
    return new InvalidInputException(
        "line %s has %s values, but the header names %s columns. Name every column, and separate by semicolons if numbers hold commas."
            .formatted(row.line(), row.width(), columns));
  }

  /** As it does where two logs were joined. */
  boolean repeatsHead(Row row) {
    return head.stream()
        .anyMatch(above -> above.cells().equals(row.cells()) && above.valueCount() < above.width());
  }

  private static Optional<Sequence> sequence(List<String> names, List<String> units) {
    int start = names.indexOf("Start");
    int step = names.indexOf("Increment");
    if (start < 0 || step < 0 || !units.get(0).equals("Sequence")) {
      return Optional.empty();
    }
    NumberStyle style = new NumberStyle();
    return Optional.of(
        new Sequence(style.parse(units.get(start), '.'), style.parse(units.get(step), '.')));
  }
}
