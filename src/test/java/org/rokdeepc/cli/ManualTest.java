package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rokdeepc.cli.ManualPage.matches;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the manual's keys, flags and links to the code. */
class ManualTest {
  /** The calls by which a section lists the keys that it takes, and the lists that they name. */
  private static final String KEY_LIST =
      "(\\.(?:section|sectionOrWord|allowing)\\([^)]*|KEYS\\s*=[^;]*)";

  @Test
  void everyScenarioKeyIsInTheReference() throws IOException {
    String code = page("docs/reference/scenarios.md").code();

    Set<String> undocumented = keysInTheCode();
    undocumented.removeAll(matches("(\\w+)", code));

    assertThat(undocumented).as("keys that docs/reference/scenarios.md lacks").isEmpty();
  }

  /** This also shows that the search of the source still finds the keys. */
  @Test
  void everyKeyInTheReferenceExists() throws IOException {
    String text = page("docs/reference/scenarios.md").text();
    String firstCells = String.join(" ", matches("(?m)^\\| (`[^|]*)", text));

    Set<String> unknown = new TreeSet<>(matches("(\\w+)", firstCells));
    assertThat(unknown).contains("sampleTime", "trackingTime", "graceTime");
    unknown.removeAll(keysInTheCode());

    assertThat(unknown).as("keys that no section takes").isEmpty();
  }

  @Test
  void theReferenceHasEveryCommandAndExactlyTheirFlags() throws IOException {
    ManualPage page = page("docs/reference/commands.md");
    Set<String> flags = new TreeSet<>(Set.of("version"));
    for (Command command : Main.COMMANDS) {
      Help.allOptions(command).forEach(option -> flags.add(option.getLongOpt()));
      assertThat(String.join("-", page.anchors()).split("-", -1)).contains(command.name());
    }

    assertThat(matches("--([a-z-]+)", page.code())).hasSameElementsAs(flags);
  }

  @Test
  void everyLinkLeadsToAFileAndItsHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (ManualPage page : ManualPage.all()) {
      for (String link : page.links()) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
        if (!Files.exists(target)
            || (parts.length > 1 && !ManualPage.read(target).anchors().contains(parts[1]))) {
          broken.add(page + ": " + link);
        }
      }
    }

    assertThat(broken).isEmpty();
  }

  @Test
  void theReadmeLinksToEveryPage() throws IOException {
    List<ManualPage> pages = ManualPage.all();

    assertThat(pages.get(0).links().stream().map(link -> Path.of(link.split("#", 2)[0])))
        .containsAll(pages.stream().skip(1).map(ManualPage::file).toList());
  }

  @Test
  void everyPageThatTheSourcesNameExists() throws IOException {
    Set<String> named = new TreeSet<>();
    for (String folder : List.of("src", "scenarios", "models", "examples")) {
      named.addAll(matches("(docs/[\\w/-]+\\.md)", sources(folder, ".*\\.(java|py|yaml|mo|c|h)")));
    }

    assertThat(named).isNotEmpty().allSatisfy(page -> assertThat(Path.of(page)).exists());
  }

  private static Set<String> keysInTheCode() throws IOException {
    String source = sources("src/main/java/org/rokdeepc/scenario", ".*\\.java");
    return new TreeSet<>(matches("\"(\\w+)\"", String.join(" ", matches(KEY_LIST, source))));
  }

  private static String sources(String folder, String names) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of(folder))) {
      for (Path file : files.filter(it -> it.toString().matches(names)).toList()) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }

  private static ManualPage page(String file) throws IOException {
    return ManualPage.read(Path.of(file));
  }
}
