package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.data.Signals;

/**
 * What earlier releases wrote must open and give the same results. The files are never rewritten.
 * Release d0cc0b1 has a run of each type. One of its blocks is kept whole, and of the others the
 * two files that differ from it.
 */
class StoredFilesTest {
  private static final Path RELEASES = Path.of("src/test/resources/releases");
  private static final double TOLERANCE = 1e-9;

  @TempDir Path folder;

  static Stream<String> runs() {
    return Stream.concat(Stream.of("0.1.0"), types().map(type -> "d0cc0b1/" + type));
  }

  static Stream<String> types() {
    return Stream.of("rokdeepc", "kernel-mpc", "deepc", "koopman-mpc", "narx-mpc", "pid");
  }

  @ParameterizedTest
  @MethodSource("runs")
  void theScenarioRepeatsItsRun(String name) throws IOException {
    Path stored = RELEASES.resolve(name);

    Path results = run(stored);

    assertSameTable(results.resolve("trajectory.csv"), stored.resolve("trajectory.csv"));
    // A PID with given gains collects no data.
    if (!name.endsWith("pid")) {
      assertSameTable(results.resolve("data.csv"), stored.resolve("data.csv"));
    }
    assertHolds(summaryOf(results), summaryOf(stored), "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "d0cc0b1/rokdeepc"})
  void theDataTrainsTheSameController(String name) throws IOException {
    Path stored = RELEASES.resolve(name);

    Path results = run(stored, "--set", "data={file: " + stored.resolve("data.csv") + "}");

    assertSameTable(results.resolve("trajectory.csv"), stored.resolve("trajectory.csv"));
  }

  /**
   * Release 0.1.0 ignored a first column that rises evenly, and d0cc0b1 took it for the time. As
   * the time, it would make the log too slow, too short for any sample, too short to train on, or
   * right.
   */
  @ParameterizedTest
  @CsvSource({
    "2.5, one sample apart",
    "1e-4, one sample apart",
    "0.01, one sample apart",
    "1, is taken as the time"
  })
  void aFirstColumnThatRisesIsTheTimeWhereItCanBe(double factor, String warning)
      throws IOException {
    Path stored = RELEASES.resolve("0.1.0");
    List<String> lines = new ArrayList<>(Files.readAllLines(stored.resolve("data.csv")));
    lines.replaceAll(
        line -> {
          String[] cells = line.split(",", 2);
          return (line.contains("time") ? "position" : 12.5 + factor * Double.parseDouble(cells[0]))
              + ","
              + cells[1];
        });
    Path results =
        run(stored, "--set", "data={file: " + Files.write(folder.resolve("log.csv"), lines) + "}");

    assertSameTable(results.resolve("trajectory.csv"), stored.resolve("trajectory.csv"));
    assertThat(summaryOf(results).get("warnings").toString()).contains("'position'", warning);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "d0cc0b1/narx-mpc"})
  void theBlockControlsAsItDid(String name) throws IOException {
    Path stored = RELEASES.resolve(name);

    assertControlsAsItDid(stored.resolve("Controller.fmu"), stored);
  }

  @ParameterizedTest
  @MethodSource("types")
  void thePresentCodeReadsFormatTwo(String type) throws IOException {
    Path stored = RELEASES.resolve("d0cc0b1").resolve(type);
    Path block = folder.resolve("Controller.fmu");
    // Every block has the same libraries, and a PID is the quickest to export.
    Path pid = besideItsPlant(RELEASES.resolve("d0cc0b1/pid"));
    Outcome export = Outcome.of("export", pid, "--output-file", block);
    assertThat(export.code()).as(export.err()).isZero();
    try (FileSystem files = FileSystems.newFileSystem(block)) {
      for (String entry : List.of("modelDescription.xml", "resources/controller.bin")) {
        Files.write(files.getPath(entry), entryOfBlock(stored, entry));
      }
    }

    assertControlsAsItDid(block, stored);
  }

  @ParameterizedTest
  @MethodSource("types")
  void aDesignOfFormatOneRepeatsItsRun(String type) throws IOException {
    Path stored = RELEASES.resolve("d0cc0b1").resolve(type);
    Path design = RELEASES.resolve("design-1").resolve(type + ".design");

    Path results = run(stored, "--set", "controller={type: saved, file: " + design + "}");

    assertSameTable(results.resolve("trajectory.csv"), stored.resolve("trajectory.csv"));
  }

  private static byte[] entryOfBlock(Path stored, String entry) throws IOException {
    Path whole = stored.resolve("Controller.fmu");
    if (!Files.exists(whole)) {
      return Files.readAllBytes(stored.resolve(Path.of(entry).getFileName()));
    }
    try (FileSystem files = FileSystems.newFileSystem(whole)) {
      return Files.readAllBytes(files.getPath(entry));
    }
  }

  private void assertControlsAsItDid(Path block, Path stored) throws IOException {
    Path results = run(stored, "--set", "controller={type: fmu, file: " + block + "}");

    assertSameTable(results.resolve("trajectory.csv"), stored.resolve("block-trajectory.csv"));
  }

  private Path run(Path stored, Object... more) throws IOException {
    StudyFolder results = new StudyFolder(folder.resolve("out"));
    Object[] words = Stream.concat(Stream.of(besideItsPlant(stored)), Stream.of(more)).toArray();
    Outcome outcome = results.run("run", words);
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return results.path();
  }

  /** Copies a stored scenario under the name of its run, and the plant to where it looks for it. */
  private Path besideItsPlant(Path stored) throws IOException {
    Path home = Files.createTempDirectory(folder, "stored");
    Path inner = Files.createDirectory(home.resolve("run"));
    for (Path place : List.of(home, inner)) {
      Files.copy(Path.of("fmus/BilinearPlant.fmu"), place.resolve("BilinearPlant.fmu"));
    }
    String name = summaryOf(stored).get("scenario").asText();
    return Files.copy(stored.resolve("scenario.yaml"), inner.resolve(name + ".yaml"));
  }

  private static JsonNode summaryOf(Path results) {
    return new StudyFolder(results).summary();
  }

  private static void assertSameTable(Path file, Path storedFile) {
    Signals actual = Signals.read(file);
    Signals stored = Signals.read(storedFile);
    assertThat(stored.names()).contains("u", "y");
    assertThat(actual.times()).containsExactly(stored.times());
    for (String name : stored.names()) {
      assertThat(actual.numbers(name))
          .as(name)
          .containsExactly(stored.numbers(name), within(TOLERANCE));
    }
  }

  /** Keys may be added, timings differ, and advice may be reworded. */
  private static void assertHolds(JsonNode actual, JsonNode stored, String key) {
    if (stored.isObject()) {
      stored
          .fieldNames()
          .forEachRemaining(
              name -> assertHolds(actual.path(name), stored.get(name), key + "." + name));
    } else if (stored.isArray()) {
      assertThat(actual.size()).as(key).isEqualTo(stored.size());
      for (int i = 0; i < stored.size(); i++) {
        assertHolds(actual.path(i), stored.get(i), key);
      }
    } else if (key.matches("\\.solver\\.(.*Seconds|slowerThanSampleTime)")) {
      assertThat(actual.getNodeType()).as(key).isEqualTo(stored.getNodeType());
    } else if (key.matches(".*\\.(text|remedy)|\\.warnings") && stored.isTextual()) {
      assertThat(actual.isTextual()).as(key).isTrue();
    } else if (stored.isDouble()) {
      double expected = stored.asDouble();
      assertThat(actual.asDouble(Double.NaN))
          .as(key)
          .isCloseTo(expected, within(1e-6 * Math.abs(expected)));
    } else {
      assertThat(actual).as(key).isEqualTo(stored);
    }
  }
}
