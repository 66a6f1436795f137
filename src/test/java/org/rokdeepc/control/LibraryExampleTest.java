package org.rokdeepc.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.Variable;

class LibraryExampleTest {
  @ParameterizedTest
  @ValueSource(strings = {"openblas", "ejml"})
  void controlFromArraysReachesItsReference(String algebra)
      throws IOException, InterruptedException {
    assertThat(run("-Drokdeepc.linalg=" + algebra, "examples/ControlFromArrays.java"))
        .contains("y = 0.1000, last solve optimal");
  }

  @Test
  void commissionTankSavesExportsAndReachesItsLevel(@TempDir Path folder)
      throws IOException, InterruptedException {
    assertThat(run("examples/CommissionTank.java", folder.toString())).contains("level = 1.300 m");
    try (Fmu block = Fmu.open(folder.resolve("TankController.fmu"))) {
      assertThat(block.description().variables())
          .extracting(Variable::name)
          .contains("pump", "level");
    }
  }

  private static String run(String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    Process example = new ProcessBuilder(command).redirectErrorStream(true).start();
    String printed = new String(example.getInputStream().readAllBytes(), UTF_8);
    assertThat(example.waitFor()).as(printed).isZero();
    return printed;
  }
}
