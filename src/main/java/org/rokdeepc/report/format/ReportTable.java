package org.rokdeepc.report.format;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text under headings, for the console or a page. The first column names the row. */
public record ReportTable(List<String> headings, List<List<String>> rows) {

  /** Aligned in columns, with at most so many rows and a line that counts the rest. */
  public String text(int mostRows) {
    List<List<String>> shown =
        Stream.concat(Stream.of(headings), rows.stream().limit(mostRows)).toList();
    int[] widths =
        IntStream.range(0, headings.size())
            .map(column -> shown.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder();
    for (List<String> row : shown) {
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        text.append("  ").append(column == 0 ? cell + padding : padding + cell);
      }
      text.append('\n');
    }
    return text.toString().replaceAll("(?m) +$", "") + omission(mostRows, "  ", "\n");
  }

  /** A line that counts the rows beyond so many, or nothing. */
  public String omission(int mostRows, String before, String after) {
    int omitted = rows.size() - mostRows;
    return omitted > 0 ? before + "... and " + omitted + " more in summary.json" + after : "";
  }
}
