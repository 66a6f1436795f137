package org.rokdeepc.data.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers rows of text into columns, in time and memory linear in their size. */
public final class TextTable {
  private final Layout layout;
  private final List<TextColumn> columns;
  private final IntStream.Builder lines = IntStream.builder();

  private TextTable(Layout layout) {
    this.layout = layout;
    columns = Stream.generate(TextColumn::new).limit(layout.names().size()).toList();
  }

  /**
   * Finds the header among the rows, and reads those below it.
   *
   * @param rows the file's rows that are not empty
   * @param quotesFirstCells whether the rows of data start with a quote, as R's row names do
   * @param pointByDefault whether 1.234 has a decimal point when no other number settles that
   */
  public static Table read(
      Table.Origin origin, Iterator<Row> rows, boolean quotesFirstCells, boolean pointByDefault) {
    List<Row> head = new ArrayList<>();
    while (head.size() < Layout.PROBE_ROWS && rows.hasNext()) {
      head.add(rows.next());
    }
    TextTable table = new TextTable(new HeaderSearch(head, quotesFirstCells).layout());
    head.forEach(table::add);
    rows.forEachRemaining(table::add);
    return table.finish(origin, table.commonDecimalMark(pointByDefault));
  }

  /** Comments and a repeated header hold no values. */
  private void add(Row row) {
    if (row.line() < layout.firstLine() || row.isComment() || layout.repeatsHead(row)) {
      return;
    }
    if (row.width() > columns.size()) {
      throw Layout.tooWide(row, columns.size());
    }
    for (int column = 0; column < columns.size(); column++) {
      columns.get(column).add(row.cell(column));
    }
    lines.add(row.line());
  }

  private Table finish(Table.Origin origin, char decimalMark) {
    List<Column> all = new ArrayList<>();
    for (int c = 0; c < columns.size(); c++) {
      all.add(columns.get(c).finish(layout.names().get(c), layout.units().get(c), decimalMark));
    }
    layout.sequence().ifPresent(sequence -> all.add(sequence.times(all.get(0))));
    int[] rowLines = lines.build().toArray();
    return Table.of(origin, all, rowLines.length, (row, column) -> rowLines[row]);
  }

  private char commonDecimalMark(boolean pointByDefault) {
    List<Character> marks =
        columns.stream()
            .map(column -> column.style.decimalMark())
            .filter(mark -> mark != NumberStyle.UNKNOWN)
            .distinct()
            .toList();
    if (marks.size() == 1) {
      return marks.get(0);
    }
    return marks.isEmpty() && pointByDefault ? '.' : NumberStyle.UNKNOWN;
  }

  /** The cells end to end in one buffer, which takes a fraction of the memory of a string each. */
  private static final class TextColumn {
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
}
