package org.rokdeepc.data.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Scanner;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.rokdeepc.data.table.Row;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.data.table.TextTable;
import org.rokdeepc.support.InvalidInputException;

/** The tables of an Excel workbook, one for each visible sheet. The XML is streamed. */
final class Workbook {
  private static final long MOST_UNPACKED_BYTES = 2L << 30;
  private static final Pattern DATE_TYPE = Pattern.compile(" t=[\"']d[\"']");

  private Workbook() {}

  /** The sheets that hold a table, up to the first that is {@code enough}. */
  static List<Table> read(Path file, Predicate<Table> enough) {
    try {
      ReadingOptions options = new ReadingOptions(inspect(file), true);
      try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), options)) {
        return tables(file, book, enough);
      } catch (IllegalStateException unknownCellType) {
        try (ReadableWorkbook book = new ReadableWorkbook(withDatesAsText(file), options)) {
          return tables(file, book, enough);
        }
      }
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InvalidInputException(
          file + " is damaged, or no Excel workbook. Save it again as .xlsx or as CSV.", e);
    }
  }

  /** The library knows no cells of the type "d", whose ISO dates serve as well as text. */
  private static InputStream withDatesAsText(Path file) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile zip = new ZipFile(file.toFile());
        ZipOutputStream copy = new ZipOutputStream(bytes)) {
      copy.setLevel(1);
      for (ZipEntry entry : zip.stream().toList()) {
        copy.putNextEntry(new ZipEntry(entry.getName()));
        try (Scanner rows =
            new Scanner(zip.getInputStream(entry), ISO_8859_1).useDelimiter("(?<=row>)")) {
          while (rows.hasNext()) {
            String row = DATE_TYPE.matcher(rows.next()).replaceAll(" t='str'");
            copy.write(row.getBytes(ISO_8859_1));
          }
        }
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  /** Refuses what is too large or no workbook, and tells whether it has number formats. */
  private static boolean inspect(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
        throw new InvalidInputException(
            file
                + " is an archive, or a spreadsheet other than .xlsx. Unpack it, or save it as .xlsx or CSV.");
      }
      if (zip.stream().mapToLong(ZipEntry::getSize).sum() > MOST_UNPACKED_BYTES) {
        throw new InvalidInputException(
            file
                + " unpacks to more than 2 GB. Keep the sheet and the columns needed, or save them as CSV.");
      }
      return zip.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml"));
    }
  }

  private static List<Table> tables(Path file, ReadableWorkbook book, Predicate<Table> enough)
      throws IOException {
    List<Sheet> sheets =
        book.getSheets()
            .filter(sheet -> sheet.getVisibility() != SheetVisibility.HIDDEN)
            .filter(sheet -> sheet.getVisibility() != SheetVisibility.VERY_HIDDEN)
            .toList();
    List<Table> tables = new ArrayList<>();
    List<InvalidInputException> faults = new ArrayList<>();
    for (Sheet sheet : sheets) {
      Table.Origin origin = new Table.Origin(file, sheets.size() > 1 ? sheet.getName() : "", "row");
      try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
        SheetCells cells = new SheetCells(book.isDate1904());
        Iterator<Row> filled =
            rows.map(cells::row)
                .takeWhile(row -> !cells.hasEnded())
                .filter(row -> row.width() > 0)
                .iterator();
        Table table = TextTable.read(origin, filled, false, true);
        tables.add(table);
        if (enough.test(table)) {
          break;
        }
      } catch (InvalidInputException e) {
        // A sheet of notes or charts is no fault while another holds the table.
        faults.add(e.at(origin.toString()));
      }
    }
    if (tables.isEmpty()) {
      throw faults.isEmpty()
          ? new InvalidInputException(file + " has no visible sheet. Unhide the one with the log.")
          : faults.get(0);
    }
    return tables;
  }
}
