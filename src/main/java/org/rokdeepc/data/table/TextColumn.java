package org.rokdeepc.data.table;

import java.util.Arrays;

/** The cells end to end in one buffer, which takes a fraction of the memory of a string each. */
final class TextColumn implements Column {
  private final String heading;
  private final String unit;
  private final NumberStyle style = new NumberStyle();
  private final StringBuilder cells = new StringBuilder();
  private int[] starts = new int[16];
  private int count;
  private char tableMark = NumberStyle.UNKNOWN;

  TextColumn(String heading, String unit) {
    this.heading = heading;
    this.unit = unit;
  }

  void add(String cell) {
    if (++count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
    }
    starts[count] = cells.append(cell).length();
    style.observe(cell);
  }

  char decimalMark() {
    return style.decimalMark();
  }

  /** The mark to go by if this column shows none. */
  void fallBackOn(char decimalMark) {
    tableMark = decimalMark;
  }

  @Override
  public String heading() {
    return heading;
  }

  @Override
  public String unit() {
    return unit;
  }

  @Override
  public String text(int row) {
    return cells.substring(starts[row], starts[row + 1]);
  }

  @Override
  public double number(int row) {
    return style.parse(text(row), tableMark);
  }
}
