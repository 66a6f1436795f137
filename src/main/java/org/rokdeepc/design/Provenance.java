package org.rokdeepc.design;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rokdeepc.fmi.ssp.SystemReader;
import org.rokdeepc.support.Sha256;

/**
 * Where a design came from.
 *
 * @param version of the rokdeepc that made it
 * @param seed of its experiments and trials
 * @param sources the logs that it learned from, and the plant that it was tried on
 */
public record Provenance(String version, long seed, List<Source> sources) {
  /** What a source is. */
  public enum Kind {
    PLANT,
    LOG
  }

  /**
   * A plant or a log.
   *
   * @param name of its file, without the folder
   * @param sha256 the hash of that file, or of the hashes of an .ssd file and all that it names;
   *     empty for a plant written in Java, and for arrays
   */
  public record Source(Kind kind, String name, String sha256) {
    /** Reads the file, for its hash. */
    public static Source of(Kind kind, Path file) {
      List<String> parts = SystemReader.parts(file).stream().map(Sha256::ofContents).toList();
      String hash = parts.size() == 1 ? parts.get(0) : Sha256.of(String.join("", parts));
      return new Source(kind, String.valueOf(file.getFileName()), hash);
    }

    /** Such as "plant Tank.fmu (SHA-256 9f86…)". */
    public String label() {
      return kind.name().toLowerCase(Locale.ROOT)
          + " "
          + name
          + (sha256.isEmpty() ? "" : " (SHA-256 " + sha256 + ")");
    }
  }

  public Provenance {
    sources = List.copyOf(sources);
  }

  /** In one line. */
  public String label() {
    return Stream.concat(
            Stream.of("rokdeepc " + version, "seed " + seed), sources.stream().map(Source::label))
        .collect(Collectors.joining(", "));
  }
}
