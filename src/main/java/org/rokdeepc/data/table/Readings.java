package org.rokdeepc.data.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rokdeepc.support.InvalidInputException;

/**
 * What a column of a log has measured. A logger that has no reading writes a word such as "I/O
 * Timeout" in its place, or a code such as −9999. Both are missing values.
 *
 * @param values NaN where one is missing
 * @param warning names the words and the codes, and their lines
 */
public record Readings(double[] values, Optional<String> warning) {
  /** A cell that starts so is a faulty number, and no word. Old C libraries write NaN as 1.#IND. */
  private static final Pattern NUMERIC =
      Pattern.compile("(?!-?1[.,]#)[-+\u2212\uFF0D]?[.,]?\\p{Nd}.*|\\([\\d.,]+\\)");

  private static final int MOST_LINES_NAMED = 5;

  /**
   * Reads a column.
   *
   * @param measured whether it is a plant's output, which cannot jump as an input can
   * @throws InvalidInputException if it holds a faulty number, or nothing but words
   */
  public static Readings of(Table table, int column, boolean measured) {
    double[] values = new double[table.rowCount()];
    BitSet lost = new BitSet();
    for (int row = 0; row < values.length; row++) {
      try {
        values[row] = table.number(row, column);
      } catch (InvalidInputException notANumber) {
        if (NUMERIC.matcher(table.text(row, column)).matches()) {
          throw notANumber;
        }
        values[row] = Double.NaN;
        lost.set(row);
      }
    }
    if (!lost.isEmpty() && Arrays.stream(values).noneMatch(Double::isFinite)) {
      throw NumberStyle.notANumber(table.text(lost.nextSetBit(0), column))
          .at(table.place(lost.nextSetBit(0), column));
    }
    lost.or(DropoutCodes.rows(values, measured));
    lost.stream().forEach(row -> values[row] = Double.NaN);
    return new Readings(
        values, lost.isEmpty() ? Optional.empty() : Optional.of(warning(table, column, lost)));
  }

  private static String warning(Table table, int column, BitSet lost) {
    int first = lost.nextSetBit(0);
    int unnamed = lost.cardinality() - MOST_LINES_NAMED;
    String others =
        lost.stream()
            .limit(MOST_LINES_NAMED)
            .skip(1)
            .mapToObj(
                row -> Cells.quoted(table.text(row, column)) + " at " + table.rowName(row, column))
            .collect(Collectors.joining(", "));
    return "%s: %s is no reading, and is taken as a missing value.%s%s"
        .formatted(
            table.place(first, column),
            Cells.quoted(table.text(first, column)),
            others.isEmpty() ? "" : " Likewise " + others,
            unnamed > 0 ? ", and " + unnamed + " more." : others.isEmpty() ? "" : ".");
  }
}
