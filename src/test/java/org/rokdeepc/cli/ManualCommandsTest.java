package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rokdeepc.design.DesignFile;
import org.rokdeepc.scenario.ScenarioSource;

/**
 * Follows each page's commands in order. Those that train a controller are too slow here, so only
 * their scenario is resolved, and src/interop/test_manual.py runs them in full.
 */
class ManualCommandsTest {
  private static final String LAUNCHER = "./rokdeepc";

  /** The reader's working folder. */
  @TempDir Path folder;

  /** The files that lines which were not run would have written, beside their designs. */
  private final Set<String> unwritten = new HashSet<>();

  @ParameterizedTest
  @MethodSource("org.rokdeepc.cli.ManualPage#all")
  void itsCommandsRun(ManualPage page) throws IOException {
    for (List<String> line : page.commandLines("sh")) {
      if (line.get(0).equals(LAUNCHER)) {
        follow(line.subList(1, line.size()));
      } else {
        line.forEach(ManualCommandsTest::assertNamesNothingMissing);
        unwritten.add(line.get(line.size() - 1));
      }
    }
    // These name files of the reader's own.
    for (List<String> line : page.commandLines("text")) {
      if (line.get(0).equals(LAUNCHER) && !line.get(1).equals("COMMAND")) {
        parse(withoutRedirection(line.subList(1, line.size())));
      }
    }
  }

  private void follow(List<String> line) throws IOException {
    List<String> typed = withoutRedirection(line);
    List<String> words = typed.stream().map(this::located).toList();
    Arguments arguments = parse(words);
    if (unwritten.contains(typed.get(1)) || line.toString().contains(DesignFile.NAME)) {
      unwritten.add(line.get(line.size() - 1));
    } else if (command(words).operand().endsWith(ScenarioOptions.OPERAND)) {
      resolve(arguments, words);
      int output = typed.indexOf("--output-file");
      if (output >= 0) {
        unwritten.add(typed.get(output + 1));
      }
    } else {
      Stream<String> out =
          words.get(0).equals("validate") ? Stream.of("--out", folder + "/out") : Stream.of();
      Outcome outcome = Outcome.of(Stream.concat(words.stream(), out).toArray());
      assertThat(outcome.code()).as("%s%n%s", line, outcome.err()).isZero();
      if (line.contains(">")) {
        Files.writeString(folder.resolve(line.get(line.size() - 1)), outcome.out());
      }
    }
  }

  private static void resolve(Arguments arguments, List<String> words) {
    ScenarioSource source = ScenarioOptions.source(arguments);
    for (int i = 1; i < words.size(); i++) {
      if (words.get(i - 1).equals("--vary")) {
        source = source.with(words.get(i).split(",", 2)[0], "--vary");
      }
    }
    source.resolve().openPlant().close();
    source.compared().values().forEach(ScenarioSource::resolve);
  }

  /** A file without a folder is one that the reader makes. */
  private String located(String word) {
    return word.matches("[\\w-]+\\.(yaml|csv|fmu)") ? folder.resolve(word).toString() : word;
  }

  /** Scripts and benchmarks are not run, but must be where the page says. */
  private static void assertNamesNothingMissing(String word) {
    if (word.matches("(src|fmus|models|scenarios|slurm)/[\\w./-]+")) {
      assertThat(Path.of(word)).exists();
    } else if (word.startsWith("org.rokdeepc.")) {
      String source = "java/" + word.replace('.', '/') + ".java";
      assertThat(List.of(Path.of("src/bench", source), Path.of("src/test", source)))
          .anyMatch(Files::exists);
    }
  }

  private static List<String> withoutRedirection(List<String> words) {
    return words.stream().takeWhile(word -> !word.equals(">")).toList();
  }

  private static Arguments parse(List<String> words) {
    return Arguments.parse(command(words), words.subList(1, words.size()));
  }

  private static Command command(List<String> words) {
    return Main.COMMANDS.stream()
        .filter(command -> command.name().equals(words.get(0)))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no such command: " + words));
  }
}
