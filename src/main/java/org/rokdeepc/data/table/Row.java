package org.rokdeepc.data.table;

import java.util.List;

/** The trimmed cells of a row up to the last that is filled, and the line on which they start. */
public record Row(int line, List<String> cells) {
  /** Without the empty cells at the end. */
  public Row {
    int filled = cells.size();
    while (filled > 0 && cells.get(filled - 1).isEmpty()) {
      filled--;
    }
    cells = cells.subList(0, filled);
  }

  public int width() {
    return cells.size();
  }

  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** How many cells are numbers or timestamps. */
  public int valueCount() {
    return (int) cells.stream().filter(Cells::isValue).count();
  }

  /** Whether it looks like a row of data when seen alone. */
  public boolean isMostlyValues() {
    return Cells.isValue(cell(0)) || 2 * valueCount() > width();
  }

  boolean isComment() {
    return (cell(0).startsWith("#") || cell(0).startsWith("%")) && Cells.word(cell(0)) == null;
  }
}
