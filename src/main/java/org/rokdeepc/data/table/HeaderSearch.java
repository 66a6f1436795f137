package org.rokdeepc.data.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.support.InvalidInputException;

/**
 * Finds the header among a file's first rows. A row belongs to the head when it has text where the
 * rows of data have values, so a heading may well look like a number.
 */
final class HeaderSearch {
  /** With this many full rows of values above it, a row of text is no header. */
  private static final int ROWS_OF_A_TABLE = 3;

  private final List<Row> rows;
  private final boolean quotesFirstCells;
  private final int width;
  private final List<Row> body;
  private final int[] valueColumns;

  /**
   * @param rows the file's first rows
   * @param quotesFirstCells whether the rows of data start with a quote, as R's row names do
   */
  HeaderSearch(List<Row> rows, boolean quotesFirstCells) {
    this.rows = rows;
    this.quotesFirstCells = quotesFirstCells;
    List<Row> data = rows.stream().filter(row -> row.isMostlyValues() && !row.isComment()).toList();
    if (data.isEmpty()) {
      data = rows.stream().skip(1).filter(row -> row.valueCount() > 0).toList();
    }
    width = usualWidth(data);
    body = data.stream().filter(row -> row.width() == width).toList();
    List<Row> late = body.subList(body.size() / 2, body.size());
    valueColumns =
        IntStream.range(0, width)
            .filter(
                c -> 2 * late.stream().filter(r -> Cells.isValue(r.cell(c))).count() > late.size())
            .toArray();
  }

  Layout layout() {
    if (body.isEmpty()) {
      throw new InvalidInputException(
          "there are no rows of numbers. A table needs a row of column names, then a row for each time.");
    }
    List<Row> titles = new ArrayList<>();
    int fullRows = 0;
    for (Row row : rows) {
      boolean data = titles.isEmpty() ? fitsBody(row) : isData(row);
      if (data && !titles.isEmpty()) {
        return below(header(titles), List.of());
      }
      if (data && row.width() >= width && ++fullRows == ROWS_OF_A_TABLE) {
        break;
      }
      if (!data && canName(row)) {
        titles.add(row);
      }
    }
    return withoutFullHeader();
  }

  /** Of two widths that are as common, the greater. */
  private static int usualWidth(List<Row> data) {
    return data.stream()
        .collect(Collectors.groupingBy(Row::width, TreeMap::new, Collectors.counting()))
        .descendingMap()
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  private boolean fitsBody(Row row) {
    return row.valueCount() > 0
        && !row.isComment()
        && IntStream.of(valueColumns)
            .mapToObj(row::cell)
            .allMatch(cell -> Cells.isValue(cell) || Cells.isMissing(cell));
  }

  /** Below a header, a faulty row of data must be reported, and not be taken for a title. */
  private boolean isData(Row row) {
    return Cells.isValue(row.cell(0)) || (fitsBody(row) && !isUnitRow(row));
  }

  /** A comment is the header only if it has just a name for each column. */
  private boolean canName(Row row) {
    int count = names(row).size();
    return row.isComment() ? count == width || (namesTime(row) && count > width) : count >= width;
  }

  /** Titles stand above the header and units below it; a time column tells them apart best. */
  private static Row header(List<Row> titles) {
    return last(titles, row -> row.valueCount() == 0 && namesTime(row))
        .or(() -> last(titles, row -> !isMostlyUnits(row)))
        .orElse(titles.get(0));
  }

  private static boolean namesTime(Row row) {
    return names(row).stream().anyMatch(HeaderSearch::isTimeName);
  }

  private static boolean isTimeName(String name) {
    return Headings.isTime(name) || Headings.withoutUnit(name).equalsIgnoreCase("t");
  }

  private Layout below(Row header, List<String> unnamed) {
    List<Row> head = new ArrayList<>(List.of(header));
    rows.stream()
        .filter(row -> row.line() > header.line() && !row.isComment())
        .takeWhile(this::isUnitRow)
        .forEach(head::add);
    return Layout.of(Stream.concat(unnamed.stream(), names(header).stream()).toList(), head);
  }

  /** The header is short, is all numbers, or is not there. */
  private Layout withoutFullHeader() {
    Row first =
        rows.stream()
            .filter(row -> fitsBody(row) && 2 * row.width() > width)
            .findFirst()
            .orElse(body.get(0));
    Optional<Row> header =
        last(rows, row -> row.line() < first.line() && row.width() > 1 && !row.isComment());
    if (header.isEmpty()) {
      int widest = rows.stream().filter(this::fitsBody).mapToInt(Row::width).max().orElse(width);
      return countsColumns(first) ? below(first, List.of()) : Layout.headerless(first, widest);
    }
    if (header.get().width() == width - 1 && hasRowNames(header.get())) {
      return below(header.get(), List.of(""));
    }
    throw Layout.tooWide(body.get(0), header.get().width());
  }

  /** pandas heads unnamed columns 0, 1, 2, which in a table of fractions is no row of data. */
  private boolean countsColumns(Row first) {
    List<String> cells = first.cells().stream().dropWhile(String::isEmpty).toList();
    List<String> fromZero = IntStream.range(0, cells.size()).mapToObj(Integer::toString).toList();
    boolean counts = cells.equals(fromZero) || cells.equals(Layout.numbered(cells.size()));
    return counts
        && body.size() > ROWS_OF_A_TABLE
        && body.stream()
            .skip(1)
            .allMatch(row -> row.cells().stream().anyMatch(c -> c.contains(".")));
  }

  /** Unless they are quoted, only a rising time tells row names from a column without a heading. */
  private boolean hasRowNames(Row header) {
    if (body.stream().map(row -> row.cell(0)).distinct().count() < body.size()) {
      return false;
    }
    boolean whole = body.stream().allMatch(row -> row.cell(0).matches("\\d+"));
    boolean text = body.stream().noneMatch(row -> Cells.isValue(row.cell(0)));
    boolean timeFollows =
        body.size() > ROWS_OF_A_TABLE && Headings.suggestsTime(header.cell(0)) && rises(1);
    return text || (whole && (quotesFirstCells || timeFollows));
  }

  private boolean rises(int column) {
    double before = Double.NEGATIVE_INFINITY;
    for (Row row : body) {
      String cell = row.cell(column);
      double value =
          cell.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?") ? Double.parseDouble(cell) : Double.NaN;
      if (!(value > before) && !Timestamps.isTimestamp(cell)) {
        return false;
      }
      before = value;
    }
    return true;
  }

  /** Modelica tools write "1" as the unit of a pure number, and people "-". */
  private boolean isUnitRow(Row row) {
    return !Cells.isValue(row.cell(0))
        && IntStream.of(valueColumns)
            .mapToObj(row::cell)
            .allMatch(cell -> !Cells.isValue(cell) || Headings.isUnit(cell))
        && ((row.valueCount() == 0 && row.cells().contains("-"))
            || IntStream.of(valueColumns)
                .mapToObj(row::cell)
                .anyMatch(cell -> !Cells.isValue(cell) && !Cells.isMissing(cell)));
  }

  private static boolean isMostlyUnits(Row row) {
    List<String> words = row.cells().stream().filter(cell -> !Cells.isValue(cell)).toList();
    return 2 * words.stream().filter(Headings::isUnit).count() > words.size();
  }

  /** Drops NumPy's leading "#", and joins an unquoted a[1,2] that the comma has cut in two. */
  private static List<String> names(Row header) {
    List<String> names = new ArrayList<>();
    for (String cell : header.cells()) {
      int last = names.size() - 1;
      if (last >= 0 && names.get(last).matches(".*\\[[\\d,]+") && cell.matches("\\d+(].*)?")) {
        names.set(last, names.get(last) + "," + cell);
      } else if (last >= 0 || !cell.matches("[#%]")) {
        names.add(last < 0 ? cell.replaceFirst("^[#%]\\s*", "") : cell);
      }
    }
    return List.copyOf(names);
  }

  private static Optional<Row> last(List<Row> rows, Predicate<Row> wanted) {
    return rows.stream().filter(wanted).reduce((earlier, later) -> later);
  }
}
