package org.rokdeepc.data.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rokdeepc.support.InvalidInputException;

/** Dates and times of day, as loggers and spreadsheets write them. */
public final class Timestamps {
  private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";
  private static final String MONTH = "(?:" + MONTHS.replace(' ', '|') + ")[a-z]*";
  private static final String DATE =
      "\\d{4}[-./]\\d\\d?[-./]\\d\\d?|\\d\\d?[-./]\\d\\d?[-./](?:\\d{4}|\\d\\d)"
          + "|\\d\\d?[- ]@[- ](?:\\d{4}|\\d\\d)|@ \\d\\d?,? \\d{4}".replace("@", MONTH);
  private static final String CLOCK =
      "(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d))?(?:[.,:](\\d+))?"
          + "(?:\\h?([AP])\\.?M\\.?)? ?(Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?";
  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "(?:(" + DATE + ")(?:$|[T_]|,?\\h+))?(?:" + CLOCK + ")?", Pattern.CASE_INSENSITIVE);
  private static final int CENTURY = 2000;

  /**
   * One cell, taken apart.
   *
   * @param date as it was written, or ""
   * @param seconds since midnight; 0 if there is only a date
   * @param fields 3 for 14:05:00, 2 for 14:05 and 0 for a date alone
   * @param fraction whether the seconds have one
   * @param zone as it was written, or ""
   */
  public record Stamp(String date, double seconds, int fields, boolean fraction, String zone) {
    public int zoneSeconds() {
      boolean offset = zone.startsWith("+") || zone.startsWith("-");
      return offset ? ZoneOffset.of(zone).getTotalSeconds() : 0;
    }
  }

  private Timestamps() {}

  /** Whether it is a date, a time of day, or both. */
  public static boolean isTimestamp(String cell) {
    return !cell.isEmpty() && TIMESTAMP.matcher(cell).matches();
  }

  /** Two fields are hours and minutes, or with a fraction, minutes and seconds. */
  public static Stamp parse(String cell) {
    Matcher parts = TIMESTAMP.matcher(cell);
    if (!parts.matches()) {
      throw new InvalidInputException(
          Cells.quoted(cell) + " is not a timestamp like the others. Correct or delete the row.");
    }
    String date = parts.group(1) == null ? "" : parts.group(1);
    if (parts.group(2) == null) {
      return new Stamp(date, 0, 0, false, "");
    }
    int first = Integer.parseInt(parts.group(2));
    if (parts.group(6) != null) {
      first = first % 12 + (parts.group(6).equalsIgnoreCase("P") ? 12 : 0);
    }
    boolean fraction = parts.group(5) != null;
    int fields = parts.group(4) == null ? 2 : 3;
    double seconds = 60 * first + Integer.parseInt(parts.group(3));
    if (fields == 3) {
      seconds = 60 * seconds + Integer.parseInt(parts.group(4));
    } else if (!fraction) {
      seconds *= 60;
    }
    seconds += fraction ? Double.parseDouble("0." + parts.group(5)) : 0;
    return new Stamp(date, seconds, fields, fraction, parts.group(7) == null ? "" : parts.group(7));
  }

  /**
   * Reads a date.
   *
   * @param dayFirst how to read 01/02/2025; with points, the day is always first
   * @throws DateTimeException if there is no such day
   */
  public static LocalDate date(String text, boolean dayFirst) {
    String[] fields = text.toLowerCase(Locale.ROOT).split("[-./, ]+", -1);
    if (fields.length != 3) {
      throw new DateTimeException("no date");
    }
    if (Character.isLetter(text.charAt(0))) {
      return date(fields[2], fields[0], fields[1]);
    }
    if (fields[0].length() == 4) {
      return date(fields[0], fields[1], fields[2]);
    }
    boolean settled = text.contains(".") || Character.isLetter(fields[1].charAt(0));
    return dayFirst || settled
        ? date(fields[2], fields[1], fields[0])
        : date(fields[2], fields[0], fields[1]);
  }

  private static LocalDate date(String year, String month, String day) {
    boolean named = Character.isLetter(month.charAt(0));
    return LocalDate.of(
        Integer.parseInt(year) + (year.length() == 2 ? CENTURY : 0),
        named ? MONTHS.indexOf(month.substring(0, 3)) / 4 + 1 : Integer.parseInt(month),
        Integer.parseInt(day));
  }
}
