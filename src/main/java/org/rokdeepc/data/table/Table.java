package org.rokdeepc.data.table;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Suggestions;

/**
 * Named columns of one length, from a file of any format. A column is parsed when it is asked for,
 * so the others may hold anything.
 *
 * <p>Every error is an {@link InvalidInputException} that names the file and the line.
 *
 * @param names the headings, as the file spells them
 * @param lineOfCell from a row and a column to the line in the file
 * @param lookUp gives the columns that a name may mean
 * @param isWholeModel whether these are all the variables of a model, rather than some that a
 *     person chose
 */
public record Table(
    Origin origin,
    List<Column> columns,
    List<String> names,
    int rowCount,
    IntBinaryOperator lineOfCell,
    Function<String, List<Integer>> lookUp,
    boolean isWholeModel) {
  /**
   * Where a table comes from.
   *
   * @param sheet its name in a workbook of several sheets, or ""
   * @param rowWord what the file's users call a row: "line" or "row"
   */
  public record Origin(Path file, String sheet, String rowWord) {
    @Override
    public String toString() {
      return sheet.isEmpty() ? file.toString() : file + ", sheet " + Cells.quoted(sheet);
    }
  }

  /** Columns under headings that a person wrote. */
  public static Table of(
      Origin origin, List<Column> columns, int rowCount, IntBinaryOperator lineOfCell) {
    List<String> names = headings(columns);
    return new Table(
        origin, columns, names, rowCount, lineOfCell, name -> Headings.matches(names, name), false);
  }

  /** From a source without lines, such as a MATLAB file, which knows its own names. */
  public static Table ofArrays(
      Path file,
      List<Column> columns,
      int rows,
      Function<String, List<Integer>> lookUp,
      boolean whole) {
    Origin origin = new Origin(file, "", "row");
    return new Table(
        origin, columns, headings(columns), rows, (row, any) -> row + 1, lookUp, whole);
  }

  public String unit(int column) {
    return columns.get(column).unit();
  }

  /** The file and the line of a row, for the front of a message: "log.csv, line 12". */
  public String place(int row) {
    return origin + ", " + rowName(row);
  }

  /** "line 12", or "row 12". */
  public String rowName(int row) {
    return rowName(row, 0);
  }

  String rowName(int row, int column) {
    return origin.rowWord() + " " + lineOfCell.applyAsInt(row, column);
  }

  public String place(int row, int column) {
    return origin + ", " + rowName(row, column) + ", column " + Cells.quoted(names.get(column));
  }

  public int line(int row) {
    return lineOfCell.applyAsInt(row, 0);
  }

  /**
   * The column of a name, which may have its sheet in front, as in Run2!u. If no heading equals it,
   * then case, spaces, underscores and a unit in brackets are ignored. Failing that, a whole number
   * counts the columns from 1.
   */
  public OptionalInt find(String name) {
    List<Integer> found = candidates(name);
    if (found.size() > 1 && !found.stream().allMatch(other -> sameCells(found.get(0), other))) {
      throw new InvalidInputException(
          "%s: columns %s and %s could both be '%s'. Rename one of them, or give its number."
              .formatted(origin, found.get(0) + 1, found.get(1) + 1, name));
    }
    return found.isEmpty() ? OptionalInt.empty() : OptionalInt.of(found.get(0));
  }

  /** Whether some column answers to the name. */
  public boolean has(String name) {
    return !candidates(name).isEmpty();
  }

  /** As {@link #find}, for a column that must be there. */
  public int column(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "%s has no column '%s'. %s".formatted(origin, name, hint(name))));
  }

  /** A column's numbers: NaN where a value is missing, 0 and 1 for false and true. */
  public double[] numbers(int column) {
    return numbers(column, rowCount);
  }

  /** Those of the first rows alone. */
  public double[] numbers(int column, int mostRows) {
    return DoubleArrays.of(Math.min(mostRows, rowCount), row -> number(row, column));
  }

  double number(int row, int column) {
    try {
      return columns.get(column).numbers().applyAsDouble(row);
    } catch (InvalidInputException e) {
      throw e.at(place(row, column));
    }
  }

  /** The error for a value that must be there and is not. */
  public static InvalidInputException missing(String place) {
    return new InvalidInputException(
        place + ": the value is missing or infinite. Fill it in or delete the row.");
  }

  /** A cell as it was written, without quotes and surrounding spaces. */
  public String text(int row, int column) {
    return columns.get(column).texts().apply(row);
  }

  public Stream<String> texts(int column) {
    return IntStream.range(0, rowCount).mapToObj(columns.get(column).texts());
  }

  private List<Integer> candidates(String name) {
    String prefix = origin.sheet() + "!";
    String local =
        prefix.length() > 1 && name.startsWith(prefix) ? name.substring(prefix.length()) : name;
    List<Integer> found = lookUp.apply(local);
    if (found.isEmpty() && local.matches("[1-9]\\d{0,5}")) {
      int number = Integer.parseInt(local);
      return number <= columns.size() ? List.of(number - 1) : found;
    }
    return found;
  }

  private String hint(String name) {
    return names.equals(Layout.numbered(names.size()))
        ? "It has no header, so its columns go by number, from 1 to " + names.size() + "."
        : Suggestions.hint(name, names);
  }

  private boolean sameCells(int a, int b) {
    return IntStream.range(0, rowCount).allMatch(row -> text(row, a).equals(text(row, b)));
  }

  private static List<String> headings(List<Column> columns) {
    return columns.stream().map(Column::heading).toList();
  }
}
