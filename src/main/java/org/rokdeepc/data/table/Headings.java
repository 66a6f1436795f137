package org.rokdeepc.data.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Column headings as people write them: in any case, with spaces, and with a unit behind. */
public final class Headings {
  /** "u [V]", "Time (ms)" or "t / s", but not the array element "u[1]". */
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "(.*\\S)(?:(?<!\\bder)\\s*(?:\\[|\\((?=.*\\)$))(?![\\d, ]+[\\])])(.+)[\\])]| / (.+))",
          Pattern.DOTALL);

  /** "time_ms", "Elapsed in min" or "t/s". */
  private static final Pattern WITH_SUFFIX = Pattern.compile("(.+?)(?:[_/ ]| in )(\\p{L}+)");

  private static final Pattern SEPARATORS = Pattern.compile("[\\s\\h_]+");
  private static final Set<String> TIME_NAMES =
      Set.of("time", "timestamp", "datetime", "zeit", "uhrzeit", "zeitstempel", "tiempo");
  private static final Pattern TIME_HINT =
      Pattern.compile("t|ts|tout|temps|tempo|x-?axis|date|datum|.*(?:time|zeit|elapsed|clock).*");
  private static final Pattern UNIT =
      Pattern.compile(
          "|-|1|%|[\\[(].*[\\])]|(?i:p\\.?u\\.?|sec|min|deg|rad|rpm|bar|var|ohm|sequence"
              + "|(?:volt|amp|ampere|watt|degree)s?|deg ?[CF]|celsius|kelvin|percent)|\u00B0.?"
              + "|[numkMG\u00B5\u03BC]?(?:[smgAVWKNJh]|Hz|VAr?|var|Pa|Nm)(?:/\\w+)?");

  private Headings() {}

  /** The columns that a name means, by the strictest reading under which it means any. */
  public static List<Integer> matches(List<String> headings, String name) {
    String key = key(name);
    Set<String> misread = TextFiles.misreadings(name).collect(Collectors.toSet());
    List<Predicate<String>> readings =
        List.of(
            name::equals,
            heading -> withoutUnit(heading).equals(name),
            heading -> key(heading).equals(key),
            heading -> key(withoutUnit(heading)).equals(key),
            heading -> misread.contains(heading) || misread.contains(withoutUnit(heading)),
            // An apostrophe in front keeps a spreadsheet from taking a name for a formula.
            heading -> heading.equals("'" + name));
    for (Predicate<String> reading : readings) {
      List<Integer> found =
          IntStream.range(0, headings.size())
              .filter(column -> reading.test(headings.get(column)))
              .boxed()
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** Whether the heading can mean nothing but the time. */
  public static boolean isTime(String heading) {
    return TIME_NAMES.contains(key(withoutTimeUnit(heading)));
  }

  /** Whether it may mean the time, as "t", "Elapsed" and "minute" do. */
  public static boolean suggestsTime(String heading) {
    String name = key(withoutTimeUnit(heading));
    return isTime(heading) || TIME_HINT.matcher(name).matches() || isTimeUnitAlone(heading);
  }

  /** A lone s or h is more often a position or a level. */
  private static boolean isTimeUnitAlone(String heading) {
    return heading.length() > 1 && !heading.equals("min") && TimeUnits.isKnown(heading);
  }

  /** Whether it is a usual name for the time between rows. */
  public static boolean isSampleTime(String heading) {
    return key(withoutUnit(heading)).matches("(.*\\.)?(ts|dt|sampletime)");
  }

  static boolean isUnit(String cell) {
    return UNIT.matcher(cell).matches() || TimeUnits.isKnown(cell);
  }

  /** The unit that a heading ends in, or "". */
  public static String unit(String heading) {
    Matcher parts = WITH_UNIT.matcher(heading);
    if (parts.matches()) {
      return (parts.group(2) == null ? parts.group(3) : parts.group(2)).strip();
    }
    Matcher suffixed = WITH_SUFFIX.matcher(heading);
    if (suffixed.matches() && TimeUnits.isKnown(suffixed.group(2)) && suggestsTime(heading)) {
      return suffixed.group(2);
    }
    return isTimeUnitAlone(heading) ? heading : "";
  }

  private static String withoutTimeUnit(String heading) {
    Matcher suffixed = WITH_SUFFIX.matcher(heading);
    boolean hasSuffix = suffixed.matches() && TimeUnits.isKnown(suffixed.group(2));
    return withoutUnit(hasSuffix ? suffixed.group(1) : heading);
  }

  /** The heading without a unit in brackets or behind a slash. */
  public static String withoutUnit(String heading) {
    Matcher parts = WITH_UNIT.matcher(heading);
    return parts.matches() ? parts.group(1) : heading;
  }

  private static String key(String name) {
    String composed = Normalizer.normalize(name, Normalizer.Form.NFKC);
    return SEPARATORS.matcher(composed).replaceAll("").toLowerCase(Locale.ROOT);
  }
}
