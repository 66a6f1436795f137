package org.rokdeepc.validation;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rokdeepc.data.table.TextFiles;
import org.rokdeepc.simulation.Span;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Suggestions;

/** The settings behind a reference, in the FMI Cross-Check's format: lines of "Key, value". */
record OptFile(Span span, OptionalDouble tolerance) {
  static final OptFile NONE = new OptFile(Span.OPEN, OptionalDouble.empty());

  private static final List<String> KEYS = List.of("StartTime", "StopTime", "StepSize", "RelTol");
  private static final Pattern LINE =
      Pattern.compile(
          "[\\h\"',;]*(\\p{L}++(?:[_ ]\\p{L}++)*+)[\\h\"']*[,;=:|]?[\\h\"']*(.*?)[\\h\"',;]*");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");

  /** Other keys, titles and comments are passed over, but a key that looks misspelt is refused. */
  static OptFile read(Path file) {
    Map<String, Double> values = new HashMap<>();
    List<String> lines = TextFiles.read(file).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replaceFirst("(#|//).*", "").replace("\uFEFF", "");
      Errors.checkAt(file + ", line " + (i + 1), () -> readLine(line, values));
    }
    if (values.isEmpty()) {
      throw new InvalidInputException(
          "%s sets none of %s. Write lines such as 'StopTime, 1'."
              .formatted(file, String.join(", ", KEYS)));
    }
    Double start = values.get("StartTime");
    Span span =
        new Span(
            start == null ? OptionalDouble.empty() : OptionalDouble.of(start),
            unlessZero(values, "StopTime"),
            unlessZero(values, "StepSize"));
    return new OptFile(span, unlessZero(values, "RelTol"));
  }

  private static void readLine(String line, Map<String, Double> values) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      return;
    }
    String typed = parts.group(1).replaceAll("[_ ]", "");
    List<String> near = Suggestions.nearest(typed, KEYS);
    String text = parts.group(2).replace('\u2212', '-');
    if (near.isEmpty()) {
      return;
    }
    String key = near.get(0);
    boolean numeric = NUMBER.matcher(text).matches();
    if (!key.equalsIgnoreCase(typed)) {
      if (numeric) {
        throw new InvalidInputException(
            "unknown key '%s'. Did you mean '%s'?".formatted(typed, key));
      }
      return;
    }
    double value = numeric ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
    boolean inRange = key.endsWith("Time") || (value >= 0 && (value < 1 || key.equals("StepSize")));
    if (!Double.isFinite(value) || !inRange) {
      throw new InvalidInputException(
          "%s cannot be '%s'. Give a number such as 1e-3, or 0 to leave it unset."
              .formatted(key, text));
    }
    Double earlier = values.put(key, value);
    if (earlier != null && earlier != value) {
      throw new InvalidInputException(key + " has two different values. Keep one.");
    }
  }

  private static OptionalDouble unlessZero(Map<String, Double> values, String key) {
    double value = values.getOrDefault(key, 0.0);
    return value == 0 ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
