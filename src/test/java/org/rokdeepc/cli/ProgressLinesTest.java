package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressLinesTest {
  @Test
  @Timeout(30)
  void workThatLastsIsReportedWithoutBeingAsked() throws IOException {
    PipedOutputStream err = new PipedOutputStream();
    try (BufferedReader log =
            new BufferedReader(
                new InputStreamReader(new PipedInputStream(err), StandardCharsets.UTF_8));
        ProgressLines lines =
            new ProgressLines(
                new PrintStream(err, true, StandardCharsets.UTF_8), Duration.ofMillis(5))) {
      lines.update("Closing the loop", 3, 8);

      assertThat(log.lines().filter(line -> !line.startsWith("Starting")).limit(2))
          .hasSize(2)
          .allMatch(line -> line.matches("Closing the loop: 3 of 8 \\(after \\d+ s\\)"));
    }
  }
}
