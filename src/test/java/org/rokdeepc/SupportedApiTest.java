package org.rokdeepc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds every release to the signatures that an earlier one supported. */
class SupportedApiTest {
  /**
   * {@link Signatures} printed each list from the classes of its release, less the members that
   * name a class which is not supported. None is ever edited.
   */
  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "d0cc0b1"})
  void noSupportedSignatureIsGone(String release) throws IOException, ClassNotFoundException {
    List<String> lines =
        Files.readAllLines(Path.of("src/test/resources/releases", release, "signatures.txt"));
    List<String> gone = new ArrayList<>();
    String owner = "";
    Set<String> present = Set.of();
    for (String line : lines) {
      if (!line.startsWith(" ")) {
        owner = line;
        present = Signatures.of(Class.forName(owner));
      } else if (!present.contains(line.strip())) {
        gone.add(owner + ":" + line);
      }
    }

    assertThat(lines).hasSizeGreaterThan(500);
    assertThat(gone).isEmpty();
  }
}
