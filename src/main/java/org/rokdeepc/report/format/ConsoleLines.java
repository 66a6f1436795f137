package org.rokdeepc.report.format;

/** Labelled lines for the console, whose texts start in one column and wrap to it. */
public final class ConsoleLines {
  private static final int LABEL_WIDTH = 15;
  private static final int TEXT_WIDTH = 83;

  private final StringBuilder text = new StringBuilder();

  /** An empty label continues the line before. */
  public void add(String label, String value) {
    String head = label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length()));
    for (String line : wrapped(value, TEXT_WIDTH).lines().toList()) {
      text.append("  ").append(head).append(line).append('\n');
      head = " ".repeat(LABEL_WIDTH);
    }
  }

  /** Text that is laid out already. */
  public void addRaw(String lines) {
    text.append(lines);
  }

  /** Broken at spaces, with a line break at its end. */
  public static String wrapped(String sentences, int width) {
    return sentences.replaceAll("(\\S.{0," + (width - 1) + "}|\\S+)( +|$)", "$1\n");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
