package org.rokdeepc.data.table;

/** One column of a table, whose cells are parsed when they are asked for. */
public interface Column {
  /** As the file spells it; the column's number, from 1, where the file has no header. */
  String heading();

  /** From the heading or a row of units, or "". */
  String unit();

  /** The cell as it was written, without quotes and surrounding spaces. */
  String text(int row);

  /**
   * NaN where the value is missing, 0 and 1 for false and true.
   *
   * @throws org.rokdeepc.support.InvalidInputException if the cell holds something else
   */
  double number(int row);
}
