package org.rokdeepc.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rokdeepc.data.file.TableFiles;
import org.rokdeepc.data.table.Table;

/** Named signals over one time axis, on which a repeated time marks an event. */
public interface Signals {

  /**
   * Reads a CSV file, an Excel workbook, a MATLAB file or a Modelica result.
   *
   * @throws org.rokdeepc.support.InvalidInputException if it cannot be read as such
   */
  static Signals read(Path file) {
    return read(file, List.of());
  }

  /** The same, from the sheet or the vectors that have these names, none of which is the time. */
  static Signals read(Path file, List<String> wanted) {
    return new TableSignals(TableFiles.read(file, wanted), wanted);
  }

  /** Sentences for the user on what had to be inferred. */
  default List<String> warnings() {
    return List.of();
  }

  /** Where the signals come from, for messages. */
  String source();

  /** The names as the source spells them, without the time. */
  List<String> names();

  /** In seconds, and never decreasing. */
  double[] times();

  /** The one of {@link #names} that stands for a name which may be spelt a little differently. */
  Optional<String> find(String name);

  /** A value for each time; NaN where it is missing. */
  double[] numbers(String name);

  /** The same, where none may be missing or infinite. */
  default double[] finiteNumbers(String name) {
    double[] values = numbers(name);
    for (int row = 0; row < values.length; row++) {
      if (!Double.isFinite(values[row])) {
        throw Table.missing(place(row) + ", column '" + name + "'");
      }
    }
    return values;
  }

  /** As the heading or a row of units has it, or "". */
  default String unit(String name) {
    return "";
  }

  /** The same values as they were written. */
  List<String> texts(String name);

  /** The place of a row, for the front of a message. */
  default String place(int row) {
    return source() + ", row " + (row + 1);
  }

  /** Whether these are all the variables of a model, rather than some that a person chose. */
  boolean isWholeModel();
}
