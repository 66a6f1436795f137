package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rokdeepc.data.Signals;

/** What release 0.1.0 wrote must open and give the same results. The files are never rewritten. */
class StoredFilesTest {
  private static final Path STORED = Path.of("src/test/resources/releases/0.1.0");
  private static final double TOLERANCE = 1e-9;

  @TempDir Path folder;

  @BeforeEach
  void copyTheFilesBesideTheirPlant() throws IOException {
    Files.copy(Path.of("fmus/BilinearPlant.fmu"), folder.resolve("BilinearPlant.fmu"));
    // The run was named after this file.
    Files.copy(STORED.resolve("scenario.yaml"), folder.resolve("written.yaml"));
  }

  @Test
  void theScenarioRepeatsItsRun() throws IOException {
    Path results = run();

    assertSameTable(results.resolve("trajectory.csv"), "trajectory.csv");
    assertSameTable(results.resolve("data.csv"), "data.csv");
    ObjectMapper json = new ObjectMapper();
    assertHolds(
        json.readTree(results.resolve("summary.json").toFile()),
        json.readTree(STORED.resolve("summary.json").toFile()),
        "");
  }

  @Test
  void theDataTrainsTheSameController() {
    Path results = run("--set", "data={file: " + STORED.resolve("data.csv") + "}");

    assertSameTable(results.resolve("trajectory.csv"), "trajectory.csv");
  }

  @Test
  void theBlockControlsAsItDid() {
    Path results =
        run("--set", "controller={type: fmu, file: " + STORED.resolve("Controller.fmu") + "}");

    assertSameTable(results.resolve("trajectory.csv"), "block-trajectory.csv");
  }

  private Path run(Object... more) {
    StudyFolder results = new StudyFolder(folder.resolve("out"));
    Outcome outcome =
        results.run(
            "run",
            Stream.concat(Stream.of(folder.resolve("written.yaml")), Stream.of(more)).toArray());
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return results.path();
  }

  private static void assertSameTable(Path file, String storedName) {
    Signals actual = Signals.read(file);
    Signals stored = Signals.read(STORED.resolve(storedName));
    assertThat(stored.names()).contains("u", "y");
    assertThat(actual.times()).containsExactly(stored.times());
    for (String name : stored.names()) {
      assertThat(actual.numbers(name))
          .as(name)
          .containsExactly(stored.numbers(name), within(TOLERANCE));
    }
  }

  /** Keys may be added, and timings differ. */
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
      assertThat(actual.isNumber()).as(key).isTrue();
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
