package org.rokdeepc.data;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rokdeepc.data.CsvRows.Row;
import org.rokdeepc.support.InvalidInputException;

/**
 * Where a table lies in a file, found from the file's beginning.
 *
 * @param units one for each name, "" where the file gives none
 * @param lastHeadLine the line of the header, or of the last row of text that belongs to it
 */
record CsvLayout(char delimiter, List<String> names, List<String> units, int lastHeadLine) {
  private static final String DELIMITERS = "\t;,| ";
  private static final int PROBE_CHARS = 1 << 20;
  private static final int PROBE_ROWS = 300;
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\r\n])");

  /** Of the delimiters, the one wins under which the most cells are values. */
  static CsvLayout detect(TextFiles.Encoded text) {
    String head = head(text);
    Matcher declared = DECLARATION.matcher(head);
    String delimiters = declared.lookingAt() ? declared.group(1) : DELIMITERS;
    return delimiters
        .chars()
        .mapToObj(delimiter -> Probe.of(head, (char) delimiter))
        .max(Comparator.comparingLong(Probe::valueCount))
        .orElseThrow()
        .layout();
  }

  private static String head(TextFiles.Encoded text) {
    char[] buffer = new char[Math.min(PROBE_CHARS, text.length())];
    try (Reader reader = text.reader()) {
      return new String(buffer, 0, Math.max(0, reader.read(buffer)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The first rows, as one delimiter splits them. */
  private record Probe(char delimiter, List<Row> rows) {
    static Probe of(String head, char delimiter) {
      CsvRows source = new CsvRows(new StringReader(head), delimiter, true);
      List<Row> rows = new ArrayList<>();
      for (Row row = source.next(); row != null && rows.size() < PROBE_ROWS; row = source.next()) {
        rows.add(row);
      }
      return new Probe(delimiter, rows);
    }

    /** Spaces also stand inside names and text, so rows split by them count only if all values. */
    long valueCount() {
      if (delimiter == ' ' && !rows.isEmpty() && isListOfNames(rows.get(0))) {
        return 0;
      }
      return rows.stream()
          .filter(row -> delimiter == ' ' ? values(row) == row.width() : isData(row))
          .mapToLong(CsvLayout::values)
          .sum();
    }

    CsvLayout layout() {
      int width = usualWidth();
      List<Row> titles = new ArrayList<>();
      for (Row row : rows) {
        if (!titles.isEmpty() && isData(row)) {
          return withHeaderAmong(titles);
        }
        if (!isData(row) && names(row).size() >= width) {
          titles.add(row);
        }
      }
      throw whyNoHeader(width);
    }

    private int usualWidth() {
      return rows.stream()
          .filter(CsvLayout::isData)
          .collect(Collectors.groupingBy(Row::width, TreeMap::new, Collectors.counting()))
          .entrySet()
          .stream()
          .max(Map.Entry.comparingByValue())
          .map(Map.Entry::getKey)
          .orElse(1);
    }

    /** Titles stand above the header and units below it; a time column tells them apart best. */
    private CsvLayout withHeaderAmong(List<Row> titles) {
      Row header =
          last(titles, row -> values(row) == 0 && names(row).stream().anyMatch(Headings::isTime))
              .or(() -> last(titles, row -> !row.cells().stream().allMatch(Headings::isUnit)))
              .orElse(titles.get(titles.size() - 1));
      List<String> names = names(header);
      List<Row> below =
          rows.subList(rows.indexOf(header) + 1, rows.size()).stream()
              .takeWhile(CsvLayout::isUnitRow)
              .toList();
      List<String> units =
          IntStream.range(0, names.size())
              .mapToObj(column -> unit(names.get(column), below, column))
              .toList();
      Row lastOfHead = below.isEmpty() ? header : below.get(below.size() - 1);
      return new CsvLayout(delimiter, names, units, lastOfHead.line());
    }

    private InvalidInputException whyNoHeader(int width) {
      Row data =
          rows.stream().filter(row -> isData(row) && row.width() == width).findFirst().orElse(null);
      if (data == null) {
        return new InvalidInputException(
            "there are no rows of numbers. A table needs a row of column names, then a row for each time.");
      }
      return last(rows, row -> row.line() < data.line() && !isData(row) && row.width() > 1)
          .map(header -> tooWide(data, header.width()))
          .orElseGet(
              () ->
                  new InvalidInputException(
                      "line %s has numbers, but no row above it names their %s columns. Add one, such as time,u,y."
                          .formatted(data.line(), width)));
    }
  }

  static InvalidInputException tooWide(Row row, int columns) {
    return new InvalidInputException(
        "line %s has %s values, but the header names %s columns. Name every column, and separate by semicolons if numbers hold commas."
            .formatted(row.line(), row.width(), columns));
  }

  /** Under "time,y", a row "0,1 2 3" holds an array, and not three numbers. */
  private static boolean isListOfNames(Row row) {
    return row.width() == 1 && values(row) == 0 && row.cell(0).matches(".+[,;].+");
  }

  private static long values(Row row) {
    return row.cells().stream().filter(Cells::isValue).count();
  }

  private static boolean isData(Row row) {
    return Cells.isValue(row.cell(0)) || (2 * values(row) > row.width() && !isUnitRow(row));
  }

  /** Modelica tools write "1" as the unit of a pure number. */
  private static boolean isUnitRow(Row row) {
    return !Cells.isValue(row.cell(0))
        && row.cells().stream().anyMatch(cell -> !cell.isEmpty() && !Cells.isValue(cell))
        && row.cells().stream().allMatch(cell -> !Cells.isValue(cell) || Headings.isUnit(cell));
  }

  /** Drops NumPy's leading "#", and joins an unquoted a[1,2] that the comma has cut in two. */
  private static List<String> names(Row header) {
    List<String> names = new ArrayList<>();
    for (String cell : header.cells()) {
      int last = names.size() - 1;
      if (last >= 0 && names.get(last).matches(".*\\[[\\d,]+") && cell.matches("\\d+(].*)?")) {
        names.set(last, names.get(last) + "," + cell);
      } else if (last >= 0 || !cell.equals("#")) {
        names.add(last < 0 ? cell.replaceFirst("^[#%]\\s*", "") : cell);
      }
    }
    return List.copyOf(names);
  }

  private static String unit(String name, List<Row> unitRows, int column) {
    String inHeading = Headings.unit(name);
    if (!inHeading.isEmpty() || unitRows.isEmpty()) {
      return inHeading;
    }
    return unitRows.get(0).cell(column).replaceAll("^[\\[(]|[\\])]$", "");
  }

  private static Optional<Row> last(List<Row> rows, Predicate<Row> wanted) {
    return rows.stream().filter(wanted).reduce((earlier, later) -> later);
  }
}
