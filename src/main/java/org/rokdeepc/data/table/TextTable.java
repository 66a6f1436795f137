package org.rokdeepc.data.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Gathers rows of text into columns, in time and memory linear in their size. */
public final class TextTable {
  private final Layout layout;
  private final List<TextColumn> columns;
  private final IntStream.Builder lines = IntStream.builder();

  public TextTable(Layout layout) {
    this.layout = layout;
    columns =
        IntStream.range(0, layout.names().size())
            .mapToObj(c -> new TextColumn(layout.names().get(c), layout.units().get(c)))
            .toList();
  }

  /** Adds the rows that hold values, which comments and a repeated header do not. */
  public TextTable addAll(Row.Source rows) {
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.line() < layout.firstLine() || row.isComment() || layout.repeatsHead(row)) {
        continue;
      }
      if (row.width() > columns.size()) {
        throw Layout.tooWide(row, columns.size());
      }
      for (int column = 0; column < columns.size(); column++) {
        columns.get(column).add(row.cell(column));
      }
      lines.add(row.line());
    }
    return this;
  }

  /**
   * Ends the reading.
   *
   * @param pointByDefault whether 1.234 has a decimal point when no other number settles that
   */
  public Table finish(Table.Origin origin, boolean pointByDefault) {
    char mark = commonDecimalMark(pointByDefault);
    columns.forEach(column -> column.fallBackOn(mark));
    List<Column> all = new ArrayList<>(columns);
    layout.sequence().ifPresent(sequence -> all.add(sequence.times(columns.get(0))));
    int[] rowLines = lines.build().toArray();
    return Table.of(origin, all, rowLines.length, row -> rowLines[row]);
  }

  private char commonDecimalMark(boolean pointByDefault) {
    List<Character> marks =
        columns.stream()
            .map(TextColumn::decimalMark)
            .filter(mark -> mark != NumberStyle.UNKNOWN)
            .distinct()
            .toList();
    if (marks.size() == 1) {
      return marks.get(0);
    }
    return marks.isEmpty() && pointByDefault ? '.' : NumberStyle.UNKNOWN;
  }
}
