package org.rokdeepc.data;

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
final class Headings {
  /** "u [V]", "Time (ms)" or "t / s", but not the array element "u[1]". */
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.*\\S)(?:\\s*[\\[(](?![\\d, ]+[\\])])(.+)[\\])]| / (.+))", Pattern.DOTALL);

  private static final Pattern TIME_WITH_SUFFIX = Pattern.compile("(?i)(t|time)[_/ ]([mun]?s|sec)");
  private static final Pattern SEPARATORS = Pattern.compile("[\\s\\h_]+");
  private static final Set<String> TIME_NAMES =
      Set.of("time", "t", "timestamp", "datetime", "zeit", "temps", "tiempo", "tempo");
  private static final Pattern UNIT =
      Pattern.compile(
          "|-|1|%|[\\[(].*[\\])]|(?i:p\\.?u\\.?|sec|min|deg|rad|rpm|bar|var|ohm)|\u00B0.?"
              + "|[numkMG\u00B5\u03BC]?(?:[smgAVWKNJh]|Hz|VAr?|var|Pa|Nm)(?:/\\w+)?");

  private Headings() {}

  /** The columns that a name means, by the strictest reading under which it means any. */
  static List<Integer> matches(List<String> headings, String name) {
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

  static boolean isTime(String heading) {
    return TIME_NAMES.contains(key(withoutUnit(heading)))
        || TIME_WITH_SUFFIX.matcher(heading).matches();
  }

  static boolean isUnit(String cell) {
    return UNIT.matcher(cell).matches();
  }

  /** The unit that a heading ends in, or "". */
  static String unit(String heading) {
    Matcher suffixed = TIME_WITH_SUFFIX.matcher(heading);
    if (suffixed.matches()) {
      return suffixed.group(2);
    }
    Matcher parts = WITH_UNIT.matcher(heading);
    if (!parts.matches()) {
      return "";
    }
    return (parts.group(2) == null ? parts.group(3) : parts.group(2)).strip();
  }

  private static String withoutUnit(String heading) {
    Matcher parts = WITH_UNIT.matcher(heading);
    return parts.matches() ? parts.group(1) : heading;
  }

  private static String key(String name) {
    String composed = Normalizer.normalize(name, Normalizer.Form.NFKC);
    return SEPARATORS.matcher(composed).replaceAll("").toLowerCase(Locale.ROOT);
  }
}
