package org.rokdeepc.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuException;
import org.rokdeepc.fmi.FmuInstance;
import org.rokdeepc.support.InvalidInputException;

/** The block as another master meets it. */
class BlockTest {
  @TempDir Path folder;
  private Bench bench;

  @BeforeEach
  void writeLog() throws IOException {
    bench = new Bench(folder, 1, 1, 120);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7, 2000})
  void finerStepsReadAtSampleInstantsAlone(int parts) throws IOException {
    try (Fmu fmu = Fmu.open(bench.export(FmiVersion.FMI_2))) {
      FmuInstance coarse = start(fmu, 0);
      FmuInstance fine = start(fmu, 100.003);
      for (int k = 0; k < 3; k++) {
        double expected = step(coarse, 230 + 0.2 * k, Bench.SAMPLE_TIME);
        for (int part = 0; part < parts; part++) {
          double measured = part == 0 ? 230 + 0.2 * k : 999;
          assertThat(step(fine, measured, Bench.SAMPLE_TIME / parts)).isEqualTo(expected);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.007})
  void refusesAStepThatPassesOverASample(double seconds) throws IOException {
    try (Fmu fmu = Fmu.open(bench.export(FmiVersion.FMI_2))) {
      FmuInstance block = start(fmu, 0);
      assertThatThrownBy(() -> List.of(step(block, 230, seconds), step(block, 230, seconds)))
          .isInstanceOf(FmuException.class)
          .hasMessageContaining("divides the sample time of 0.01 s");
    }
  }

  @Test
  void followsThePlantWhileDisabled() throws IOException {
    try (Fmu fmu = Fmu.open(bench.export(FmiVersion.FMI_3))) {
      double[] first = new double[3];
      double[][] histories = {{225, 230.1, 230.2}, {235, 230.1, 230.2}, {225, 230.1, 229}};
      for (int i = 0; i < histories.length; i++) {
        FmuInstance block = start(fmu, 0);
        assertThat(step(block, 230, Bench.SAMPLE_TIME)).isGreaterThan(Bench.INPUT_OFFSET);
        block.setText("enable", "false");
        for (double measured : histories[i]) {
          assertThat(step(block, measured, Bench.SAMPLE_TIME)).isEqualTo(Bench.INPUT_OFFSET);
          assertThat(read(block, "status")).isEqualTo(3);
        }
        block.setText("enable", "true");
        first[i] = step(block, 230.3, Bench.SAMPLE_TIME);
        assertThat(read(block, "status")).isZero();
      }
      // The past window of two samples holds the last measurement that was taken while disabled.
      assertThat(first[1]).isEqualTo(first[0]);
      assertThat(first[2]).isNotEqualTo(first[0]);
    }
  }

  @ParameterizedTest
  @CsvSource({"cut, expected", "empty, cut short", "altered, checksum", "newer, version 2"})
  void refusesADamagedResource(String damage, String message) throws IOException {
    Path file = bench.export(FmiVersion.FMI_2);
    changeResource(
        file,
        bytes -> {
          switch (damage) {
            case "altered" -> bytes[bytes.length / 2] ^= 1;
            case "newer" -> bytes[8] = 2;
            default -> {
              return Arrays.copyOf(bytes, damage.equals("cut") ? bytes.length - 100 : 0);
            }
          }
          return bytes;
        });
    try (Fmu fmu = Fmu.open(file)) {
      assertThatThrownBy(() -> start(fmu, 0))
          .isInstanceOf(FmuException.class)
          .hasMessageContainingAll("controller.bin", message, "Export the block again");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FMI_2", "FMI_3"})
  void keepsAwkwardNames(FmiVersion version) throws IOException {
    String input = "a.\"b\"[1] <&>";
    String output = "'Blindleistung Ü' %s 電圧";
    bench.with(
        "data.columns={'%s': u0, \"%s\": y0}".formatted(input, output),
        "plant.inputs=[{name: '%s', offset: 5}]".formatted(input),
        "plant.outputs=[{name: \"%s\", offset: 230, scale: 10}]".formatted(output));
    try (var block = bench.asBlock(version)) {
      assertThat(block.step(new double[] {230}, new double[] {231})[0]).isGreaterThan(5);
    }
  }

  @ParameterizedTest
  @CsvSource({"status, FMI_2", "y0.reference, FMI_2", "'a\\tb', FMI_3"})
  void refusesNamesThatNoDescriptionCanHold(String name, FmiVersion version) {
    bench.with("plant.inputs=[{name: \"" + name + "\"}]");
    assertThatThrownBy(() -> bench.export(version))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Rename the signal");
  }

  @Test
  void theSameControllerGivesTheSameBytes() throws IOException {
    assertThat(bench.export(FmiVersion.FMI_3))
        .hasSameBinaryContentAs(bench.export(FmiVersion.FMI_3));
  }

  private static FmuInstance start(Fmu fmu, double time) {
    FmuInstance block = fmu.instantiate(Bench.IN_PROCESS);
    block.initialize(time);
    return block;
  }

  /** Sums its times, as many masters do. */
  private static double step(FmuInstance block, double measured, double seconds) {
    block.set(block.select(List.of("y0", "y0.reference")), new double[] {measured, 231});
    block.stepTo(block.time() + seconds);
    return read(block, "u0");
  }

  private static double read(FmuInstance block, String name) {
    double[] value = new double[1];
    block.get(block.select(List.of(name)), value);
    return value[0];
  }

  private static void changeResource(Path fmu, UnaryOperator<byte[]> change) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(fmu)) {
      Path resource = zip.getPath("resources/controller.bin");
      Files.write(resource, change.apply(Files.readAllBytes(resource)));
    }
  }
}
