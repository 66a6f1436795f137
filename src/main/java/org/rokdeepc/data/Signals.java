package org.rokdeepc.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.rokdeepc.data.clock.TimeAxis;
import org.rokdeepc.data.clock.TimeSearch;
import org.rokdeepc.data.file.TableFiles;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.support.InvalidInputException;

/**
 * Named signals over one time axis, on which a repeated time marks an event.
 *
 * @param times in seconds, and never decreasing
 * @param names as the source spells them, without the time
 * @param lookUp gives the name that stands for one which may be spelt a little differently
 * @param warnings sentences for the user on what had to be inferred
 */
public record Signals(
    Table table,
    double[] times,
    List<String> names,
    Function<String, Optional<String>> lookUp,
    List<String> warnings) {
  /**
   * Reads a CSV file, an Excel workbook, a MATLAB file or a Modelica result.
   *
   * @throws InvalidInputException if it cannot be read as such
   */
  public static Signals read(Path file) {
    return read(file, List.of());
  }

  /** The same, from the sheet or the vectors that have these names, none of which is the time. */
  public static Signals read(Path file, List<String> wanted) {
    Table table = TableFiles.read(file, wanted);
    // A loose match proves nothing: the signal T also matches the time t.
    List<Integer> taken = wanted.stream().map(table.names()::indexOf).toList();
    TimeSearch search = new TimeSearch(table, taken, OptionalDouble.empty());
    Optional<TimeAxis> axis = search.find();
    if (axis.isEmpty()) {
      throw new InvalidInputException(
          "%s has no column 'time'.%s Add one, or give that name to the column that has the time."
              .formatted(table.origin(), search.nearMiss()));
    }
    return of(table, axis.get());
  }

  private static Signals of(Table table, TimeAxis axis) {
    // A column without a heading holds the row numbers that pandas and R add.
    List<String> ofTime = axis.columns().stream().map(table.names()::get).toList();
    List<String> names =
        table.names().stream()
            .filter(name -> !name.isEmpty() && !ofTime.contains(name))
            .distinct()
            .toList();
    Function<String, Optional<String>> lookUp =
        name ->
            table.find(name).stream()
                .filter(column -> !axis.columns().contains(column) || name.equals("time"))
                .mapToObj(table.names()::get)
                .findFirst();
    List<String> remarks =
        names.isEmpty()
            ? List.of("there is no column beside the time. Add one for each signal")
            : axis.remarks();
    List<String> warnings =
        remarks.isEmpty()
            ? remarks
            : List.of(table.origin() + ": " + String.join("; ", remarks) + ".");
    return new Signals(table, axis.requireOrdered(table), names, lookUp, warnings);
  }

  /** Where the signals come from, for messages. */
  public String source() {
    return table.origin().toString();
  }

  public Optional<String> find(String name) {
    return lookUp.apply(name);
  }

  /** A value for each time; NaN where it is missing. */
  public double[] numbers(String name) {
    return table.numbers(table.column(name));
  }

  /** The same, where none may be missing or infinite. */
  public double[] finiteNumbers(String name) {
    return requireFinite(name, numbers(name));
  }

  /** Values that were made from a signal's, of which none may be missing or infinite. */
  public double[] requireFinite(String name, double[] values) {
    for (int row = 0; row < values.length; row++) {
      if (!Double.isFinite(values[row])) {
        throw Table.missing(place(row) + ", column '" + name + "'");
      }
    }
    return values;
  }

  /** As the heading or a row of units has it, or "". */
  public String unit(String name) {
    return table.unit(table.column(name));
  }

  /** The values as they were written. */
  public List<String> texts(String name) {
    return table.texts(table.column(name)).toList();
  }

  /** The place of a row, for the front of a message. */
  public String place(int row) {
    return table.place(row);
  }

  /** Whether these are all the variables of a model, rather than some that a person chose. */
  public boolean isWholeModel() {
    return table.isWholeModel();
  }
}
