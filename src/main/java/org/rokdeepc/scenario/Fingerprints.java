package org.rokdeepc.scenario;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.rokdeepc.fmi.ssp.SystemReader;
import org.rokdeepc.scenario.yaml.YamlWriter;
import org.rokdeepc.support.RunFailedException;
import org.rokdeepc.support.Sha256;

/**
 * Short names for scenarios, alike only when every setting and the contents of every file are.
 * Where the files lie plays no part. Each file is read once.
 */
public final class Fingerprints {
  private static final int KEPT_DIGITS = 32;

  private final Map<Path, String> contents = new ConcurrentHashMap<>();
  private final Map<Path, String> stamps = new ConcurrentHashMap<>();

  public String of(Scenario scenario) {
    return ofText(spell(scenario.resolved()));
  }

  public static String ofText(String text) {
    return Sha256.of(text).substring(0, KEPT_DIGITS);
  }

  /** Fails if a file of any scenario so far has been written to since its fingerprint was taken. */
  public void requireUnchanged() {
    stamps.forEach(
        (file, seen) -> {
          if (!stamp(file).equals(seen)) {
            throw new RunFailedException(
                file + " changed while the study ran. Start it again, to use the new file.");
          }
        });
  }

  private String spell(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .filter(entry -> !YamlWriter.LEFT_OUT.equals(entry.getValue()))
          .map(entry -> spell(entry.getKey()) + spell(entry.getValue()))
          .collect(joining("", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(this::spell).collect(joining("", "[", "]"));
    }
    String text =
        value instanceof Path path ? contents.computeIfAbsent(path, this::hash) : value.toString();
    return text.length() + ":" + text;
  }

  /** A system changes with any of its parts. */
  private String hash(Path file) {
    Set<Path> parts = SystemReader.parts(file);
    parts.forEach(part -> stamps.putIfAbsent(part, stamp(part)));
    return parts.stream().map(Sha256::ofContents).collect(joining());
  }

  private static String stamp(Path file) {
    return file.toFile().length() + " " + file.toFile().lastModified();
  }
}
