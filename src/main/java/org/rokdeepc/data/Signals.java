package org.rokdeepc.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Named signals over one time axis, on which a repeated time marks an event. */
public interface Signals {

  /**
   * Reads a Modelica result if the name ends in .mat, and otherwise a CSV file.
   *
   * @throws org.rokdeepc.support.InvalidInputException if it cannot be read as such
   */
  static Signals read(Path file) {
    boolean mat = file.toString().toLowerCase(Locale.ROOT).endsWith(".mat");
    return mat ? new ModelicaResult(file) : new CsvSignals(file);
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

  /** The same values as they were written. */
  List<String> texts(String name);

  /** The place of a row, for the front of a message. */
  default String place(int row) {
    return source() + ", row " + (row + 1);
  }

  /** Whether these are all the variables of a model, rather than some that a person chose. */
  boolean isWholeModel();
}
