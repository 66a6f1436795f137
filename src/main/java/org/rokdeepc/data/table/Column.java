package org.rokdeepc.data.table;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * One column of a table, whose cells are parsed when they are asked for.
 *
 * @param heading as the file spells it; the column's number, from 1, where the file has no header
 * @param unit from the heading or a row of units, or ""
 * @param texts gives a row's cell as it was written, without quotes and surrounding spaces
 * @param numbers gives NaN where the value is missing, and 0 and 1 for false and true. It throws an
 *     {@link org.rokdeepc.support.InvalidInputException} if the cell holds something else
 */
public record Column(
    String heading, String unit, IntFunction<String> texts, IntToDoubleFunction numbers) {
  /** One that a binary file holds as numbers, or that follows from other columns. */
  public static Column ofNumbers(String heading, IntToDoubleFunction numbers) {
    return new Column(heading, "", row -> Double.toString(numbers.applyAsDouble(row)), numbers);
  }
}
