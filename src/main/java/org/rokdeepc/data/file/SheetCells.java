package org.rokdeepc.data.file;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.data.table.Cells;
import org.rokdeepc.data.table.Row;

/**
 * A sheet's cells as a CSV file would hold them, with every digit. Excel keeps a date or a time as
 * a number of days, which only the cell's format tells from other numbers.
 */
final class SheetCells {
  /** A count of days is good to about 10 microseconds, so finer digits are rounding error. */
  private static final long TICKS_PER_SECOND = 10_000;

  private static final long TICKS_PER_DAY = 86_400 * TICKS_PER_SECOND;
  private static final double LAST_DAY = 2_958_465;

  /** Formatting may run on to a sheet's last row. So many empty rows and cells end its table. */
  private static final int ENDING_ROWS = 1000;

  private static final int ENDING_CELLS = 500_000;

  private enum Shown {
    NUMBER,
    DATE,
    TIME,
    DATE_AND_TIME
  }

  private final LocalDate dayZero;
  private final Map<String, Shown> formats = new HashMap<>();
  private int emptyRows;
  private long emptyCells;

  SheetCells(boolean countsFrom1904) {
    dayZero = countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
  }

  Row row(org.dhatim.fastexcel.reader.Row row) {
    Row texts = new Row(row.getRowNum(), row.stream().map(this::text).toList());
    emptyRows = texts.width() > 0 ? 0 : emptyRows + 1;
    emptyCells = texts.width() > 0 ? 0 : emptyCells + 1 + row.getCellCount();
    return texts;
  }

  boolean hasEnded() {
    return emptyRows > ENDING_ROWS && emptyCells > ENDING_CELLS;
  }

  private String text(@Nullable Cell cell) {
    if (cell == null || cell.getValue() == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return Cells.trimmed(cell.getValue().toString());
    }
    String format = cell.getDataFormatString();
    Shown shown =
        format == null ? Shown.NUMBER : formats.computeIfAbsent(format, SheetCells::shown);
    double days = shown == Shown.NUMBER ? -1 : number.doubleValue();
    return days < 0 || days > LAST_DAY ? cell.getRawValue() : timestamp(days, shown);
  }

  private String timestamp(double days, Shown shown) {
    long ticks = Math.round(days * TICKS_PER_DAY);
    // A time format may hide a date, and a date format a time.
    if (days < 1 || (shown == Shown.TIME && days < 366)) {
      return clock(ticks);
    }
    String date = dayZero.plusDays(ticks / TICKS_PER_DAY).toString();
    long ofDay = ticks % TICKS_PER_DAY;
    return shown == Shown.DATE && ofDay == 0 ? date : date + " " + clock(ofDay);
  }

  private static String clock(long ticks) {
    long seconds = ticks / TICKS_PER_SECOND;
    return String.format(
        Locale.ROOT,
        "%d:%02d:%02d.%04d",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60,
        ticks % TICKS_PER_SECOND);
  }

  /** Quoted text, escaped letters and colours in brackets are no part of a format's pattern. */
  private static Shown shown(String format) {
    String pattern =
        format.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]", "");
    boolean date = pattern.contains("y") || pattern.contains("d");
    boolean time = pattern.contains("h") || pattern.contains("s");
    if (date) {
      return time ? Shown.DATE_AND_TIME : Shown.DATE;
    }
    return time ? Shown.TIME : Shown.NUMBER;
  }
}
