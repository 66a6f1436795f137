package org.rokdeepc.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README, or a page under docs. */
record ManualPage(Path file, String text) {
  private static final String BLOCK = "(?ms)^```.*?^```$";

  static ManualPage read(Path file) throws IOException {
    return new ManualPage(file, Files.readString(file));
  }

  static List<ManualPage> all() throws IOException {
    List<ManualPage> pages = new ArrayList<>(List.of(read(Path.of("README.md"))));
    try (Stream<Path> files = Files.walk(Path.of("docs"))) {
      for (Path file : files.filter(it -> it.toString().endsWith(".md")).sorted().toList()) {
        pages.add(read(file));
      }
    }
    return pages;
  }

  /** The first group of each match. */
  static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(it -> it.group(1)).toList();
  }

  /** The targets of its links and images within the project. */
  List<String> links() {
    return matches("]\\((?!https?:)([^)]+)\\)", prose());
  }

  /** What a link may put after "#", as GitHub derives it from the headings. */
  List<String> anchors() {
    return matches("(?m)^#+ (.*)", prose()).stream()
        .map(it -> it.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d _-]", "").replace(' ', '-'))
        .toList();
  }

  /** All that it sets in code type, within a line or as a block. */
  String code() {
    return String.join(" ", matches("`([^`]+)`", prose()))
        + String.join(" ", matches("(" + BLOCK + ")", text));
  }

  /** The words of each line in its blocks of this language, without quotes and comments. */
  List<List<String>> commandLines(String language) {
    return matches("(?ms)^```" + language + "\n(.*?)^```$", text).stream()
        .flatMap(block -> block.replace("\\\n", " ").replaceAll(" # .*", "").lines())
        .map(line -> matches("('[^']*'|\\S+)", line))
        .map(words -> words.stream().map(word -> word.replace("'", "")).toList())
        .filter(words -> !words.isEmpty())
        .toList();
  }

  private String prose() {
    return text.replaceAll(BLOCK, "");
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
