package org.rokdeepc.data.table;

import java.util.function.IntToDoubleFunction;

/** A column that a binary file holds as numbers, or that follows from other columns. */
public record NumberColumn(String heading, String unit, IntToDoubleFunction values)
    implements Column {

  public NumberColumn(String heading, IntToDoubleFunction values) {
    this(heading, "", values);
  }

  @Override
  public String text(int row) {
    return Double.toString(number(row));
  }

  @Override
  public double number(int row) {
    return values.applyAsDouble(row);
  }
}
