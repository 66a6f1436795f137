package org.rokdeepc.report.format;

import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;

/** Labelled lines for the console, whose texts start in one column and wrap to it. */
public final class ConsoleLines {
  /** A width at which nothing is wrapped. */
  public static final int UNWRAPPED = Integer.MAX_VALUE;

  private static final int LABEL_WIDTH = 15;
  private static final int LINE_WIDTH = 100;

  private final StringBuilder text = new StringBuilder();

  /** An empty label continues the line before. */
  public void add(String label, String value) {
    text.append(hanging(("  %-" + (LABEL_WIDTH - 1) + "s ").formatted(label), value, LINE_WIDTH));
  }

  /** Labels as wide as the longest, with their texts beside them. */
  public static String aligned(String indent, Map<String, String> rows, int lineWidth) {
    int width = rows.keySet().stream().mapToInt(String::length).max().orElse(0) + 2;
    StringBuilder lines = new StringBuilder();
    rows.forEach(
        (label, value) ->
            lines.append(
                hanging(indent + label + " ".repeat(width - label.length()), value, lineWidth)));
    return lines.toString();
  }

  /** Text that is laid out already. */
  public void addRaw(String lines) {
    text.append(lines);
  }

  /** Text that starts behind a head, and is wrapped to stay clear of it. Each line is ended. */
  public static String hanging(String head, String text, int lineWidth) {
    String newLine = "\n" + " ".repeat(head.length());
    return text.lines()
        .map(line -> WordUtils.wrap(line, lineWidth - head.length(), newLine, false))
        .collect(Collectors.joining(newLine, head, "\n"));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
