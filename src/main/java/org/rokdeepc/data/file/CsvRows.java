package org.rokdeepc.data.file;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.rokdeepc.data.table.Cells;
import org.rokdeepc.data.table.Row;
import org.rokdeepc.support.InvalidInputException;

/** Splits text into rows of trimmed cells, passing over the rows that are empty. */
final class CsvRows {
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final boolean aligned;

  /**
   * @param delimiter a space stands for any run of spaces
   * @param partial whether the text may stop inside quotes
   */
  CsvRows(Reader text, char delimiter, boolean partial) {
    aligned = delimiter == ' ';
    try {
      parser =
          CSVFormat.RFC4180
              .builder()
              .setDelimiter(delimiter)
              .setIgnoreSurroundingSpaces(true)
              .setTrailingData(true)
              .setLenientEof(partial)
              .get()
              .parse(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    records = parser.iterator();
  }

  Stream<Row> stream() {
    return Stream.generate(this::next)
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .filter(row -> row.width() > 0);
  }

  private Optional<Row> next() {
    int line = (int) parser.getCurrentLineNumber() + 1;
    try {
      return records.hasNext()
          ? Optional.of(new Row(line, cells(records.next())))
          : Optional.empty();
    } catch (UncheckedIOException e) {
      throw new InvalidInputException(
          "line " + line + " opens a quote that is never closed. Close or remove it.", e);
    }
  }

  private List<String> cells(CSVRecord row) {
    List<String> cells = new ArrayList<>(row.size());
    for (String raw : row.values()) {
      String cell = Cells.trimmed(raw);
      int last = cells.size() - 1;
      if (aligned && last >= 0 && isUnitOfName(cell, cells.get(last))) {
        cells.set(last, cells.get(last) + " " + cell);
      } else if (!aligned || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    return cells;
  }

  /** The space in "Time (s)" parts no columns, though that in a row of units does. */
  private static boolean isUnitOfName(String cell, String before) {
    return isBracketed(cell) && !isBracketed(before) && !before.equals("#");
  }

  private static boolean isBracketed(String cell) {
    return (cell.startsWith("(") && cell.endsWith(")"))
        || (cell.startsWith("[") && cell.endsWith("]"));
  }
}
