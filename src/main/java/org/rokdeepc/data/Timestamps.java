package org.rokdeepc.data;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rokdeepc.support.InvalidInputException;

/** Times that a logger wrote as a time of day, with or without a date. */
final class Timestamps {
  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "(?:(?<date>\\d{1,4}[-./]\\d{1,2}[-./]\\d{1,4})[T ]+)?"
              + "(?<hour>\\d{1,3}):(?<minute>[0-5]\\d):(?<second>[0-5]\\d(?:[.,]\\d+)?)"
              + " ?(?<zone>Z|[-+]\\d\\d:?\\d\\d)?");

  private Timestamps() {}

  static boolean hasClock(String cell) {
    return TIMESTAMP.matcher(cell).matches();
  }

  static Instant parse(String cell) {
    Matcher parts = TIMESTAMP.matcher(cell);
    if (!parts.matches()) {
      throw new InvalidInputException(
          Cells.quoted(cell) + " is not a timestamp like those above it. Mend or delete the row.");
    }
    try {
      LocalDate date = parts.group("date") == null ? LocalDate.EPOCH : date(parts.group("date"));
      ZoneOffset zone =
          parts.group("zone") == null ? ZoneOffset.UTC : ZoneOffset.of(parts.group("zone"));
      double seconds = Double.parseDouble(parts.group("second").replace(',', '.'));
      return date.atStartOfDay()
          .plusHours(Integer.parseInt(parts.group("hour")))
          .plusMinutes(Integer.parseInt(parts.group("minute")))
          .plusNanos(Math.round(seconds * 1e9))
          .toInstant(zone);
    } catch (DateTimeException e) {
      throw new InvalidInputException(
          Cells.quoted(cell) + " is not a valid date. Write it as 2025-03-31 14:05:00.250.", e);
    }
  }

  static double secondsBetween(Instant start, Instant end) {
    Duration elapsed = Duration.between(start, end);
    return elapsed.toSeconds() + elapsed.toNanosPart() / 1e9;
  }

  private static LocalDate date(String text) {
    String[] fields = text.split("[-./]", -1);
    boolean yearFirst = fields[0].length() == 4;
    if (!yearFirst && !text.contains(".")) {
      throw new InvalidInputException(
          "the date %s may have the day or the month first. Write it as 2025-03-31, or give seconds."
              .formatted(Cells.quoted(text)));
    }
    return LocalDate.of(
        Integer.parseInt(fields[yearFirst ? 0 : 2]),
        Integer.parseInt(fields[1]),
        Integer.parseInt(fields[yearFirst ? 2 : 0]));
  }
}
