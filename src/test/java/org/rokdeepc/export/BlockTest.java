package org.rokdeepc.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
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
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.fmi.Variable;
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
      Host coarse = start(fmu, 0);
      Host fine = start(fmu, 100.003);
      for (int k = 0; k < 3; k++) {
        double expected = coarse.step(230 + 0.2 * k, Bench.SAMPLE_TIME);
        for (int part = 0; part < parts; part++) {
          double measured = part == 0 ? 230 + 0.2 * k : 999;
          assertThat(fine.step(measured, Bench.SAMPLE_TIME / parts)).isEqualTo(expected);
        }
      }
    }
  }

  /** Two samples in each of two steps, or three samples over four steps. */
  @ParameterizedTest
  @CsvSource({"0.02, 2, 4", "0.007, 4, 3"})
  void takesEverySampleThatAStepPassesOver(double seconds, int steps, int samples)
      throws IOException {
    try (Fmu fmu = Fmu.open(bench.export(FmiVersion.FMI_2))) {
      Host odd = start(fmu, 0);
      Host even = start(fmu, 0);
      IntStream.range(0, steps).forEach(k -> odd.step(230, seconds));
      IntStream.range(0, samples).forEach(k -> even.sample(230));
      assertThat(odd.get("u0")).isEqualTo(even.get("u0")).isNotEqualTo(even.sample(230));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FMI_2", "FMI_3"})
  void modelExchangeTakesTheSameSamples(FmiVersion version) throws IOException {
    try (Fmu fmu = Fmu.open(bench.export(version))) {
      Host stepped = start(fmu, 0);
      FmuInstance block =
          fmu.instantiate(Bench.IN_PROCESS.withInterfaceType(InterfaceType.MODEL_EXCHANGE));
      Host exchanged = new Host(block).set("y0", 230.2).set("y0.reference", 231);
      block.initialize(3);
      // Each sample has acted by its own instant, and none between two.
      for (int k = 0; k < 4; k++) {
        double expected = stepped.sample(230.2 + 0.1 * k);
        assertThat(exchanged.get("u0")).isEqualTo(expected);
        assertThat(exchanged.step(999, Bench.SAMPLE_TIME / 2)).isEqualTo(expected);
        exchanged.step(230.2 + 0.1 * (k + 1), Bench.SAMPLE_TIME / 2);
      }
    }
  }

  /** The present library, with the description and the stored form of release 0.1.0. */
  @Test
  void readsFormatOne() throws IOException {
    Path old = Path.of("src/test/resources/releases/0.1.0/Controller.fmu");
    Path mixed = Files.copy(old, folder.resolve("Controller.fmu"));
    try (FileSystem target = FileSystems.newFileSystem(mixed);
        FileSystem source = FileSystems.newFileSystem(bench.export(FmiVersion.FMI_2));
        Stream<Path> files = Files.walk(source.getPath("binaries"))) {
      for (Path library : files.filter(Files::isRegularFile).toList()) {
        Path copy = target.getPath(library.toString().replace("Block", "Controller"));
        Files.createDirectories(copy.getParent());
        Files.write(copy, Files.readAllBytes(library));
      }
    }
    try (Fmu before = Fmu.open(old);
        Fmu now = Fmu.open(mixed)) {
      List<Host> hosts = List.of(Host.start(before, 0), Host.start(now, 0));
      for (int k = 0; k < 20; k++) {
        for (Host host : hosts) {
          host.set("y", 0.05 * Math.sin(k)).set("y.reference", k < 10 ? 0.3 : -0.1);
          host.block().stepTo((k + 1) * host.get("sampleTime"));
        }
        assertThat(hosts.get(1).get("u"))
            .isNotZero()
            .isCloseTo(hosts.get(0).get("u"), within(1e-5));
      }
    }
  }

  @Test
  void followsThePlantWhileDisabled() throws IOException {
    try (Fmu fmu = Fmu.open(bench.export(FmiVersion.FMI_3))) {
      double[] first = new double[3];
      double[][] histories = {{225, 230.1, 230.2}, {235, 230.1, 230.2}, {225, 230.1, 229}};
      for (int i = 0; i < histories.length; i++) {
        Host block = start(fmu, 0);
        assertThat(block.step(230, Bench.SAMPLE_TIME)).isGreaterThan(Bench.INPUT_OFFSET);
        block.set("enable", false);
        for (double measured : histories[i]) {
          assertThat(block.step(measured, Bench.SAMPLE_TIME)).isEqualTo(Bench.INPUT_OFFSET);
          assertThat(block.get("status")).isEqualTo(3);
        }
        block.set("enable", true);
        first[i] = block.step(230.3, Bench.SAMPLE_TIME);
        assertThat(block.get("status")).isZero();
      }
      // The past window of two samples holds the last measurement that was taken while disabled.
      assertThat(first[1]).isEqualTo(first[0]);
      assertThat(first[2]).isNotEqualTo(first[0]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cut, cut short",
    "empty, cut short",
    "altered, checksum",
    "newer, a newer one",
    "unscaled, a scale that is not above 0"
  })
  void refusesADamagedResource(String damage, String message) throws IOException {
    Path file = bench.export(FmiVersion.FMI_2);
    changeResource(
        file,
        bytes -> {
          switch (damage) {
            case "altered" -> bytes[bytes.length / 2] ^= 1;
            case "newer" -> bytes[8] = 5;
            case "unscaled" -> zeroTheFirstScale(bytes);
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
  @CsvSource({"status, FMI_2", "y0.reference, FMI_2", "y0.predicted, FMI_2", "'a\\tb', FMI_3"})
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

  private static Host start(Fmu fmu, double time) {
    return Host.start(fmu, time).set("y0.reference", 231);
  }

  /** It follows the header, eight sizes and the offset. The checksum is made to fit. */
  private static void zeroTheFirstScale(byte[] bytes) {
    ByteBuffer stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    stored.putDouble(32 + 9 * Double.BYTES, 0);
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 16, bytes.length - 16);
    stored.putInt(12, (int) checksum.getValue());
  }

  private static void changeResource(Path fmu, UnaryOperator<byte[]> change) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(fmu)) {
      Path resource = zip.getPath("resources/controller.bin");
      Files.write(resource, change.apply(Files.readAllBytes(resource)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FMI_2", "FMI_3"})
  void takesItsOwnStartValuesBackAndNoOtherSampleTime(FmiVersion version) throws IOException {
    try (Fmu fmu = Fmu.open(bench.export(version))) {
      FmuInstance block = fmu.instantiate(Bench.IN_PROCESS);
      for (Variable variable : fmu.description().variables()) {
        variable.start().ifPresent(start -> block.setStartValue(variable.name(), start));
      }
      block.initialize(0);
      FmuInstance other = fmu.instantiate(Bench.IN_PROCESS);
      other.setStartValue("sampleTime", "0.5");

      assertThat(new Host(block).sample(231)).isEqualTo(Host.start(fmu, 0).sample(231));
      assertThatThrownBy(() -> other.initialize(0)).hasMessageContaining("sampleTime to stay 0.01");
    }
  }
}
