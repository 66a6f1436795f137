package org.rokdeepc.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LostReadingsTest {
  private static final int ROWS = 400;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-9999",
        "999.9",
        "-999.25",
        "9.9E+37",
        "32767",
        "6553.5",
        "-7777",
        "I/O Timeout",
        "Bad",
        "???",
        "[-11059] No Good Data",
        "-1.#IND"
      })
  void aCodeOrAWordIsMissingInAnInputAndInAnOutput(String code) throws IOException {
    TrainingLog log = read(k -> k == 100 ? code : k % 2 * 100, k -> k / 50 == 4 ? code : level(k));

    assertThat(log.experiments()).extracting(Experiment::length).containsExactly(100, 98, 150);
    assertThat(log.warnings().get(0)).contains("line 102, column 'u'", code);
    assertThat(log.warnings().get(1)).contains("line 202, column 'y'", "line 206, and 45 more");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 85, -127})
  void aRareJumpOfAnOutputIsMissing(double code) throws IOException {
    assertThat(read(k -> k % 7, k -> k == 100 ? code : level(k)).experiments())
        .extracting(Experiment::length)
        .containsExactly(99, 299);
  }

  @Test
  void trueValuesStay() throws IOException {
    List<IntFunction<Object>> signals =
        List.of(
            k -> 600 + k,
            k -> k % 2 * 65535,
            k -> k % 3 * 499.5,
            k -> k / 20 % 4 == 0 ? 0 : level(k),
            k -> 1e-3 * level(k) + (k < 200 ? 0 : 50 * Math.pow(0.2, k - 200)),
            k -> Math.pow(1.3, k % 100));
    for (IntFunction<Object> signal : signals) {
      assertThat(read(k -> k % 7, signal).warnings()).isEmpty();
    }
  }

  @Test
  void aFaultyNumberAndAColumnOfWordsAreRefused() {
    assertThatThrownBy(() -> read(k -> k == 9 ? "2 V" : k, k -> k))
        .hasMessageContaining("line 11, column 'u': '2 V' is not a number");
    assertThatThrownBy(() -> read(k -> k == 9 ? "(2.5)" : k, k -> k))
        .hasMessageContaining("'(2.5)' is not a number");
    assertThatThrownBy(() -> read(k -> "On", k -> k))
        .hasMessageContaining("line 2, column 'u': 'On' is not a number");
  }

  private static double level(int row) {
    return 45 + 10 * Math.sin(0.1 * row);
  }

  private TrainingLog read(IntFunction<Object> u, IntFunction<Object> y) throws IOException {
    String text =
        IntStream.range(0, ROWS)
            .mapToObj(k -> k + "," + u.apply(k) + "," + y.apply(k))
            .collect(Collectors.joining("\n", "time,u,y\n", ""));
    return TrainingLog.read(
        List.of(Files.writeString(folder.resolve("log.csv"), text)),
        new LogFormat(
            List.of("u"),
            List.of("y"),
            Map.of(),
            LogFormat.Pairing.NEXT_ROW,
            OptionalDouble.empty()));
  }
}
