package org.rokdeepc.data.table;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a single cell of a table may hold. */
public final class Cells {
  private static final Pattern NUMBER =
      Pattern.compile("[-+\u2212]?[.,]?\\d(?:[.,'\u2019\\d]|\\h(?=\\d{3}))*+(?:[eEdD][-+]?\\d+)?");
  private static final int LONGEST_WORD = 7;
  private static final Set<String> MISSING =
      Set.of(
          "", "nan", "-nan", "na", "n/a", "null", "none", "-", "--", "---", "#n/a", "#nv", "#num!",
          "#div/0!", "#value!");
  private static final Map<String, Double> WORDS =
      Map.of(
          "true", 1.0,
          "false", 0.0,
          "inf", Double.POSITIVE_INFINITY,
          "+inf", Double.POSITIVE_INFINITY,
          "infinity", Double.POSITIVE_INFINITY,
          "-inf", Double.NEGATIVE_INFINITY,
          "-infinity", Double.NEGATIVE_INFINITY);

  private Cells() {}

  /** Without the spaces around it, among them the no-break spaces that spreadsheets leave. */
  public static String trimmed(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  /** Whether it has the shape of a number, with any decimal mark and digit grouping. */
  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /** Whether it is a number, a timestamp, or a word that stands for a number. */
  public static boolean isValue(String cell) {
    return isNumber(cell)
        || Timestamps.isTimestamp(cell)
        || (cell.length() > 2 && word(cell) != null);
  }

  /** Whether it is empty, or a word for a missing value. */
  public static boolean isMissing(String cell) {
    return cell.length() <= LONGEST_WORD && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** The number that a word stands for: NaN for a missing value, 0 or 1 for a Boolean. */
  static @Nullable Double word(String cell) {
    String lower = cell.toLowerCase(Locale.ROOT);
    return MISSING.contains(lower) ? Double.valueOf(Double.NaN) : WORDS.get(lower);
  }

  /** In quotes for a message, on one line and cut to a readable length. */
  public static String quoted(String cell) {
    String shown = cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
    return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || c == '\uFEFF' || c == '\u200B' || (c > '~' && Character.isSpaceChar(c));
  }
}
