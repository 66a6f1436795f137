package org.rokdeepc.study.compare;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.rokdeepc.study.batch.Trial;
import org.rokdeepc.support.RunFailedException;

/**
 * The finished runs of a comparison, on disk. Each process appends to a file of its own, a line of
 * JSON per run, so shards need no lock and a kill can tear no more than a last line. A run is filed
 * under the fingerprint of all that it depends on, so an outdated one is never found.
 */
final class Journal {
  private static final String FORMAT = "rokdeepc-journal";
  private static final int VERSION = 3;
  private static final String EXTENSION = ".jsonl";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Of two trials of the same run, the one with more to tell. */
  private static final BinaryOperator<Trial> FULLER =
      BinaryOperator.maxBy(
          Comparator.comparing((Trial trial) -> trial.outcome() != Trial.Outcome.FAILED)
              .thenComparing(trial -> trial.curves().size()));

  /** The first line of a file. */
  record Header(String format, int version, String study, int shards) {}

  /** Every other line. */
  record Line(String settings, Trial trial) {}

  private record Key(String settings, long seed) {}

  private final Path folder;
  private final Path ownFile;
  private final String study;
  private final Map<Key, Trial> trials = new HashMap<>();
  private OptionalInt shards = OptionalInt.empty();
  private boolean begun;

  /**
   * Reads the runs that have one of the given settings.
   *
   * @param study the fingerprint of the whole study
   */
  Journal(Path folder, String study, Set<String> settings) {
    this.folder = folder;
    this.study = study;
    ownFile = folder.resolve(UUID.randomUUID() + EXTENSION);
    try {
      for (Path file : filesOldestFirst()) {
        read(file, settings);
      }
    } catch (IOException e) {
      throw new RunFailedException(
          "cannot read %s: %s. Delete it to start afresh.".formatted(folder, e.getMessage()), e);
    }
  }

  synchronized Optional<Trial> find(String settings, long seed) {
    return Optional.ofNullable(trials.get(new Key(settings, seed)));
  }

  /** A failure may have come from the machine and not from the run, so it gets another try. */
  synchronized void forgetFailures() {
    trials.values().removeIf(trial -> trial.outcome() == Trial.Outcome.FAILED);
  }

  /** Into how many shards this very study was last split, if it has been started. */
  OptionalInt shards() {
    return shards;
  }

  synchronized void add(String settings, Trial trial, Shard shard) {
    try {
      if (!begun) {
        Files.createDirectories(folder);
        append(new Header(FORMAT, VERSION, study, shard.count()));
        begun = true;
      }
      append(new Line(settings, trial));
    } catch (IOException e) {
      throw new RunFailedException(
          "cannot write to %s: %s. Check that the disk has room.".formatted(folder, e.getMessage()),
          e);
    }
    trials.merge(new Key(settings, trial.seed()), trial, FULLER);
  }

  private void append(Object line) throws IOException {
    String text = JSON.writeValueAsString(line) + "\n";
    Files.writeString(ownFile, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private List<Path> filesOldestFirst() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      // Other shards go on writing, so each date is asked for only once.
      return files
          .filter(file -> file.toString().endsWith(EXTENSION))
          .map(file -> Map.entry(file, file.toFile().lastModified()))
          .sorted(Map.Entry.comparingByValue())
          .map(Map.Entry::getKey)
          .toList();
    }
  }

  private void read(Path file, Set<String> settings) throws IOException {
    // Unlike Files.newBufferedReader, this one bears a character that was torn in two.
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
      String first = in.readLine();
      Header header = first == null ? null : parse(first, Header.class).orElse(null);
      if (header == null || !FORMAT.equals(header.format()) || header.version() != VERSION) {
        return;
      }
      if (study.equals(header.study())) {
        shards = OptionalInt.of(header.shards());
      }
      in.lines()
          .flatMap(text -> parse(text, Line.class).stream())
          .filter(line -> settings.contains(line.settings()))
          .forEach(
              line ->
                  trials.merge(
                      new Key(line.settings(), line.trial().seed()), line.trial(), FULLER));
    }
  }

  /** Empty for a torn line, whose run is simply done again. */
  private static <T> Optional<T> parse(String text, Class<T> type) {
    try {
      return Optional.ofNullable(JSON.readValue(text, type));
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }
}
