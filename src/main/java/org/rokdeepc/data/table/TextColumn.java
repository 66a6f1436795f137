package org.rokdeepc.data.table;

import java.util.Arrays;

/** The cells end to end in one buffer, which takes a fraction of the memory of a string each. */
final class TextColumn {
  private final NumberStyle style = new NumberStyle();
  private final StringBuilder cells = new StringBuilder();
  private int[] starts = new int[16];
  private int count;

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

  /**
   * @param tableMark the decimal mark to go by if this column shows none
   */
  Column finish(String heading, String unit, char tableMark) {
    return new Column(heading, unit, this::text, row -> style.parse(text(row), tableMark));
  }

  private String text(int row) {
    return cells.substring(starts[row], starts[row + 1]);
  }
}
