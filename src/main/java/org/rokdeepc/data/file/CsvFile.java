package org.rokdeepc.data.file;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rokdeepc.data.table.Layout;
import org.rokdeepc.data.table.Row;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.data.table.TextFiles;
import org.rokdeepc.data.table.TextTable;

/** A table in a text file of any common encoding and delimiter. */
final class CsvFile {
  private static final String DELIMITERS = "\t;,| ";
  private static final int PROBE_CHARS = 1 << 20;
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\r\n])");

  private CsvFile() {}

  static Table read(Path file, TextFiles.Encoded text) {
    String head = head(text);
    Probe probe = bestProbe(head);
    Stream<Row> rows = rows(head, new CsvRows(text.reader(), probe.delimiter(), false));
    // Semicolons are what spreadsheets use where the point groups thousands.
    return TextTable.read(
        new Table.Origin(file, "", "line"),
        rows.iterator(),
        probe.endsInQuotedRow(head),
        probe.delimiter() != ';');
  }

  /** Of the delimiters, the one wins under which the most cells are values. */
  private static Probe bestProbe(String head) {
    Matcher declared = DECLARATION.matcher(head);
    String delimiters = declared.lookingAt() ? declared.group(1) : DELIMITERS;
    return delimiters
        .chars()
        .mapToObj(delimiter -> Probe.of(head, (char) delimiter))
        .max(Comparator.comparingLong(Probe::valueCount))
        .orElseThrow();
  }

  private static Stream<Row> rows(String head, CsvRows source) {
    int firstLine = DECLARATION.matcher(head).lookingAt() ? 2 : 1;
    return source.stream().filter(row -> row.line() >= firstLine);
  }

  static String head(TextFiles.Encoded text) {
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
      return new Probe(delimiter, CsvFile.rows(head, source).limit(Layout.PROBE_ROWS).toList());
    }

    /**
     * Spaces also stand inside names and text, so rows split by them count only if all values. A
     * comma may be a decimal mark, so a row split by it counts only if no other delimiter is left.
     */
    long valueCount() {
      if (delimiter == ' ' && !rows.isEmpty() && isListOfNames(rows.get(0))) {
        return 0;
      }
      return rows.stream().filter(this::counts).mapToLong(Row::valueCount).sum();
    }

    private boolean counts(Row row) {
      if (delimiter == ' ') {
        return row.valueCount() == row.width();
      }
      return (row.isMostlyValues() || row.width() > 1)
          && (delimiter != ','
              || row.cells().stream().noneMatch(cell -> cell.matches(".*\\d[;\t]-?\\d.*")));
    }

    boolean endsInQuotedRow(String head) {
      int skipped = rows.isEmpty() ? 0 : rows.get(rows.size() - 1).line() - 1;
      return head.lines().skip(skipped).limit(1).anyMatch(line -> line.startsWith("\""));
    }

    /** Under "time,y", a row "0,1 2 3" holds an array, and not three numbers. */
    private static boolean isListOfNames(Row row) {
      return row.width() == 1 && row.valueCount() == 0 && row.cell(0).matches(".+[,;].+");
    }
  }
}
