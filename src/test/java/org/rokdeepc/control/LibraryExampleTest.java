package org.rokdeepc.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryExampleTest {
  @ParameterizedTest
  @ValueSource(strings = {"openblas", "ejml"})
  void compilesAndReachesItsReference(String algebra) throws IOException, InterruptedException {
    Process example =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Drokdeepc.linalg=" + algebra,
                "-cp",
                System.getProperty("java.class.path"),
                "examples/ControlFromArrays.java")
            .redirectErrorStream(true)
            .start();

    assertThat(new String(example.getInputStream().readAllBytes(), UTF_8))
        .contains("y = 0.1000, last solve optimal");
    assertThat(example.waitFor()).isZero();
  }
}
