package org.rokdeepc.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.support.InvalidInputException;

class DesignFileTest {
  private static final Path STORED = Path.of("src/test/resources/releases/design-1");
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> ODD_VALUES =
      List.of(
          "null",
          "0",
          "-1",
          "1",
          "3",
          "2147483647",
          "1e300",
          "-1e-300",
          "\"NaN\"",
          "\"x\"",
          "true",
          "[]",
          "{}",
          "[[]]");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"narx-mpc", "rokdeepc", "koopman-mpc", "pid"})
  void whatIsLoadedIsSavedTheSame(String type) throws IOException {
    Path copy = folder.resolve("copy.design");

    Design.load(stored(type)).save(copy);

    assertThat(JSON.readTree(copy.toFile())).isEqualTo(JSON.readTree(stored(type).toFile()));
  }

  @Test
  void lineEndsAndAByteOrderMarkPlayNoPart() throws IOException {
    String text = "\uFEFF" + Files.readString(stored("pid")).replace("\n", "\r\n");

    Design design = Design.load(Files.writeString(folder.resolve("a.design"), text));

    assertThat(design.loops()).isEqualTo(Design.load(stored("pid")).loops());
  }

  @Test
  void aNewerOrOversizedFileSaysSo() throws IOException {
    Path file = folder.resolve("a.design");
    Files.writeString(file, "{\"format\": \"rokdeepc-design\", \"version\": 2, \"more\": 1}");
    assertThatThrownBy(() -> Design.load(file)).hasMessageContaining("Use a newer rokdeepc");

    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(1_000_000_001);
    }
    assertThatThrownBy(() -> Design.load(file)).hasMessageContaining("too large");
  }

  @Test
  void damagedBytesAreRefusedOrChangeNothing() throws IOException {
    byte[] whole = Files.readAllBytes(stored("narx-mpc"));
    Path file = folder.resolve("a.design");
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      byte[] bytes =
          Arrays.copyOf(whole, trial % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, bytes);

      Throwable error = catchThrowable(() -> Design.load(file));

      if (error == null) {
        assertThat(JSON.readTree(bytes)).isEqualTo(JSON.readTree(whole));
      } else {
        assertThat(error)
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContaining("a.design");
      }
    }
  }

  /** Another program may write the format, with a right checksum over wrong values. */
  @ParameterizedTest
  @ValueSource(strings = {"narx-mpc", "deepc", "pid"})
  void wrongFieldsUnderARightChecksumAreRefusedOrWork(String type) throws IOException {
    ObjectNode whole = (ObjectNode) JSON.readTree(stored(type).toFile());
    whole.remove(List.of("format", "version", "checksum"));
    Path file = folder.resolve("a.design");
    Random random = new Random(2);
    int refused = 0;
    for (int trial = 0; trial < 200; trial++) {
      ObjectNode fields = whole.deepCopy();
      String change = mutate(fields, random);
      JSON.writeValue(file.toFile(), DesignFile.sealed(fields));

      Throwable error = catchThrowable(() -> use(Design.load(file)));

      if (error != null) {
        assertThat(error).as(change).isInstanceOf(InvalidInputException.class);
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 199);
  }

  private static void use(Design design) {
    StepResponse.of(design);
    assertThat(design.controller().step(new double[] {0}, new double[] {0.1})[0]).isFinite();
  }

  /** Removes or replaces a value at the end of a random walk down the tree. */
  private static String mutate(JsonNode node, Random random) throws IOException {
    int index = random.nextInt(node.size());
    String name = node.isObject() ? List.copyOf(node.properties()).get(index).getKey() : "";
    JsonNode child = node.isObject() ? node.get(name) : node.get(index);
    if (!child.isEmpty() && random.nextInt(8) > 0) {
      return name + "." + mutate(child, random);
    }
    JsonNode value = JSON.readTree(ODD_VALUES.get(random.nextInt(ODD_VALUES.size())));
    boolean removes = random.nextInt(6) == 0;
    if (node instanceof ArrayNode array) {
      return (removes ? array.remove(index) : array.set(index, value)) + " to " + value;
    }
    ObjectNode object = (ObjectNode) node;
    return name
        + " "
        + (removes ? object.remove(name) : object.replace(name, value))
        + " to "
        + value;
  }

  private static Path stored(String type) {
    return STORED.resolve(type + ".design");
  }
}
