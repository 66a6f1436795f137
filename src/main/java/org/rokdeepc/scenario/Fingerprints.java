package org.rokdeepc.scenario;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.rokdeepc.scenario.yaml.YamlWriter;
import org.rokdeepc.support.RunFailedException;

/**
 * Short names for scenarios, alike only when every setting and the contents of every file are.
 * Where the files lie plays no part. Each file is read once.
 */
public final class Fingerprints {
  private static final int KEPT_BYTES = 16;

  private record Seen(String stamp, String contents) {}

  private final Map<Path, Seen> files = new ConcurrentHashMap<>();

  public String of(Scenario scenario) {
    return ofText(spell(scenario.resolved()));
  }

  public static String ofText(String text) {
    return hex(newDigest().digest(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Of a file, or of all the files below a folder. */
  public static String ofContents(Path path) {
    MessageDigest digest = newDigest();
    try (Stream<Path> below = Files.walk(path.toRealPath())) {
      for (Path file : below.filter(Files::isRegularFile).sorted().toList()) {
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
          in.transferTo(OutputStream.nullOutputStream());
        }
      }
    } catch (IOException e) {
      // Whatever needs the file will say what is wrong with it.
      return "unreadable";
    }
    return hex(digest.digest());
  }

  /** Fails if a file of any scenario so far has been written to since its fingerprint was taken. */
  public void requireUnchanged() {
    files.forEach(
        (file, seen) -> {
          if (!stamp(file).equals(seen.stamp())) {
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
        value instanceof Path path
            ? files
                .computeIfAbsent(path, file -> new Seen(stamp(file), ofContents(file)))
                .contents()
            : value.toString();
    return text.length() + ":" + text;
  }

  private static String stamp(Path file) {
    return file.toFile().length() + " " + file.toFile().lastModified();
  }

  private static String hex(byte[] digest) {
    return HexFormat.of().formatHex(digest, 0, KEPT_BYTES);
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
