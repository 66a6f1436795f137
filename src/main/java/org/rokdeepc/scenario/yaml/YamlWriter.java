package org.rokdeepc.scenario.yaml;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes resolved settings as YAML that reads back to exactly the same values. */
public final class YamlWriter {
  /** Stands for the value of a key that is not to be written. */
  public static final Object LEFT_OUT = new Object();

  private static final int LINE_WIDTH = 100;
  private static final int EXACT_DIGITS = 17;
  private static final Pattern NEEDS_NO_QUOTES =
      Pattern.compile("(?!(?i:null)$)-?[\\w./][\\w./+-]*");

  private final Path folder;
  private final StringBuilder text = new StringBuilder();

  private YamlWriter(Path folder) {
    this.folder = real(folder);
  }

  /** Paths are written relative to the folder in which the text will lie. */
  public static String write(Map<String, Object> settings, Path folder) {
    YamlWriter writer = new YamlWriter(folder);
    written(settings).forEach((key, value) -> writer.block("", key + ":", value));
    return writer.text.toString();
  }

  private void block(String indent, String head, Object value) {
    String line = indent + head + " " + flow(value);
    boolean fits = line.length() <= LINE_WIDTH && !indent.isEmpty();
    if (!fits && value instanceof Map<?, ?> map && !written(map).isEmpty()) {
      boolean isItem = head.equals("-");
      int dash = text.length() + indent.length();
      text.append(isItem ? "" : indent + head + '\n');
      written(map).forEach((key, entry) -> block(indent + "  ", flow(key) + ":", entry));
      if (isItem) {
        text.setCharAt(dash, '-');
      }
    } else if (!fits && value instanceof List<?> list && !list.isEmpty()) {
      text.append(indent).append(head).append('\n');
      list.forEach(item -> block(indent + "  ", "-", item));
    } else {
      text.append(line).append('\n');
    }
  }

  private static Map<?, ?> written(Map<?, ?> map) {
    Map<?, ?> kept = new LinkedHashMap<>(map);
    kept.values().removeIf(LEFT_OUT::equals);
    return kept;
  }

  private String flow(Object value) {
    if (value instanceof Map<?, ?> map) {
      return written(map).entrySet().stream()
          .map(entry -> flow(entry.getKey()) + ": " + flow(entry.getValue()))
          .collect(joining(", ", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(this::flow).collect(joining(", ", "[", "]"));
    }
    if (value instanceof Double number) {
      return number(number);
    }
    return quoted(value instanceof Path path ? relative(path) : value.toString());
  }

  /** YAML 1.1 readers take an exponent for a number only after a point, and with a sign. */
  public static String number(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    String plain = decimal.toPlainString();
    return plain.length() <= EXACT_DIGITS
        ? plain
        : Double.toString(value).replaceFirst("E(?=\\d)", "e+").replace('E', 'e');
  }

  public static String quoted(String word) {
    if (NEEDS_NO_QUOTES.matcher(word).matches()) {
      return word;
    }
    StringBuilder escaped = new StringBuilder("\"");
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (Character.isISOControl(c) || (Character.isSpaceChar(c) && c != ' ')) {
        escaped.append("\\u%04x".formatted((int) c));
      } else {
        escaped.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return escaped.append('"').toString();
  }

  /** Files that share no folder with the text are not going to move with it. */
  private String relative(Path path) {
    Path file = real(path);
    boolean related =
        folder.getNameCount() > 0 && file.startsWith(folder.getRoot().resolve(folder.getName(0)));
    return (related ? folder.relativize(file) : file).toString().replace(File.separatorChar, '/');
  }

  /** Without symbolic links, since ".." leads elsewhere from one. The path need not exist yet. */
  private static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    Path existing = absolute;
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    try {
      int known = existing.getNameCount();
      int all = absolute.getNameCount();
      Path real = existing.toRealPath();
      return known == all ? real : real.resolve(absolute.subpath(known, all)).normalize();
    } catch (IOException e) {
      return absolute.normalize();
    }
  }
}
