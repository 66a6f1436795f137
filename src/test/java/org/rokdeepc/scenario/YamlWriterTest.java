package org.rokdeepc.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.rokdeepc.scenario.yaml.Origin;
import org.rokdeepc.scenario.yaml.YamlReader;
import org.rokdeepc.scenario.yaml.YamlWriter;
import org.yaml.snakeyaml.Yaml;

class YamlWriterTest {
  private static final List<String> PIECES =
      List.of(
          "a",
          "null",
          "~",
          "<<",
          "1",
          "-",
          ".",
          "...",
          " ",
          ": ",
          " #",
          "[1,2]",
          "{",
          "'",
          "\"",
          "\\",
          "*",
          "&",
          "!",
          "\t",
          "\n",
          "\r",
          "\0",
          "\u0085",
          "\u00a0",
          "\u2028",
          "\ufeff",
          "µ",
          "😀",
          "long".repeat(40));

  @Test
  void anyTextReadsBackAsKeyAndAsValue() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      String word =
          random
              .ints(random.nextInt(4), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      Map<String, Object> settings =
          Map.of("plant", Map.of(word, List.of(word, Map.of(word, word))));
      assertThat(read(YamlWriter.write(settings, Path.of("")))).isEqualTo(settings);
      assertThat(read("[" + YamlWriter.quoted(word) + "]")).isEqualTo(List.of(word));
    }
  }

  @Test
  void numbersAreExactForOtherReadersToo() {
    Random random = new Random(2);
    List<Double> numbers =
        random.doubles(200).mapToObj(x -> Math.scalb(x - 0.5, random.nextInt(-200, 200))).toList();
    Map<String, List<Number>> read =
        new Yaml().load(YamlWriter.write(Map.of("x", numbers), Path.of("")));
    assertThat(read.get("x").stream().map(Number::doubleValue).toList()).isEqualTo(numbers);
  }

  private static Object read(String text) {
    return YamlReader.read(text, line -> new Origin("line " + line, Path.of(""), false)).plain();
  }
}
