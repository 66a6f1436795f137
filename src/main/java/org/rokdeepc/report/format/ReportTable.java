package org.rokdeepc.report.format;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Rows of text under headings, for the console or a page. The first column names the row. */
public record ReportTable(List<String> headings, List<List<String>> rows) {
  /**
   * In a listing, a longer cell pushes its own row out of line, rather than widening all of them.
   */
  private static final int WIDEST_LISTED = 48;

  /** Aligned in columns, with at most so many rows and a line that counts the rest. */
  public String text(int mostRows) {
    return aligned(mostRows, 1, Integer.MAX_VALUE).indent(2) + omission(mostRows, "  ", "\n");
  }

  /** For words rather than figures: every row, with every column aligned on the left. */
  public String listing() {
    return aligned(rows.size(), headings.size(), WIDEST_LISTED);
  }

  private String aligned(int mostRows, int leftColumns, int widest) {
    List<List<String>> shown =
        Stream.concat(Stream.of(headings), rows.stream().limit(mostRows)).toList();
    int[] widths = new int[headings.size()];
    for (List<String> row : shown) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : shown) {
      StringJoiner line = new StringJoiner("  ");
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        String padding = " ".repeat(Math.max(0, Math.min(widths[column], widest) - cell.length()));
        line.add(column < leftColumns ? cell + padding : padding + cell);
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /** A line that counts the rows beyond so many, or nothing. */
  public String omission(int mostRows, String before, String after) {
    int omitted = rows.size() - mostRows;
    return omitted > 0 ? before + "... and " + omitted + " more in summary.json" + after : "";
  }
}
