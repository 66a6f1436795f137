package org.rokdeepc.data.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.rokdeepc.data.table.Column;
import org.rokdeepc.data.table.Headings;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.support.InvalidInputException;

/** Gathers the arrays of a MATLAB file into tables, one for each length. */
final class MatlabColumns {
  private static final int MOST_COLUMNS = 10_000;

  private record Vector(Column column, String shortName, int length) {}

  private final List<Vector> vectors = new ArrayList<>();

  /**
   * Time runs along the longer side of a matrix.
   *
   * @param entries counted down the columns, as MATLAB does
   */
  void add(String path, String shortName, int rows, int columns, IntToDoubleFunction entries) {
    boolean tall = rows >= columns;
    int length = Math.max(rows, columns);
    int count = Math.min(rows, columns);
    if (vectors.size() + count > MOST_COLUMNS) {
      throw new InvalidInputException(
          "it holds more than 10,000 vectors. Save only the variables needed.");
    }
    for (int i = 0; i < count; i++) {
      int first = tall ? i * length : i;
      int stride = tall ? 1 : count;
      String index = count == 1 ? "" : tall ? "(:," + (i + 1) + ")" : "(" + (i + 1) + ",:)";
      IntToDoubleFunction values =
          row -> row < length ? entries.applyAsDouble(first + row * stride) : Double.NaN;
      vectors.add(new Vector(Column.ofNumbers(path + index, values), shortName + index, length));
    }
  }

  /** The longest first. A sample time such as Ts joins each table, as a column with one value. */
  List<Table> tables(Path file) {
    List<Table> tables =
        vectors.stream()
            .map(Vector::length)
            .filter(length -> length > 1)
            .distinct()
            .sorted(Comparator.reverseOrder())
            .map(length -> table(file, length))
            .toList();
    if (tables.isEmpty()) {
      throw new InvalidInputException(
          "it holds no vector of real numbers. Tables, timeseries and other objects cannot be read: save their columns, as in t = ts.Time; y = ts.Data; save log.mat t y -v7.");
    }
    return tables;
  }

  private Table table(Path file, int length) {
    List<Vector> members =
        new ArrayList<>(vectors.stream().filter(v -> v.length() == length).toList());
    vectors.stream()
        .filter(v -> v.length() == 1 && Headings.isSampleTime(v.shortName()))
        .forEach(members::add);
    List<Column> columns = members.stream().map(Vector::column).toList();
    List<String> names = columns.stream().map(Column::heading).toList();
    List<String> shortNames = members.stream().map(Vector::shortName).toList();
    // Each also answers to its short name, as run.u does to u.
    Function<String, List<Integer>> lookUp =
        name -> {
          List<Integer> found = Headings.matches(names, name);
          return found.isEmpty() ? Headings.matches(shortNames, name) : found;
        };
    return Table.ofArrays(file, columns, length, lookUp, false);
  }
}
