package org.rokdeepc.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void writesTextAndBytesIntoANewFolder() {
    Path deep = folder.resolve("new/deep");
    new AtomicFiles(deep).text("a", "µ").bytes("b", out -> out.write(0xff)).write();
    assertThat(deep.toFile().list()).containsExactlyInAnyOrder("a", "b");
    assertThat(deep.resolve("a")).hasBinaryContent(new byte[] {(byte) 0xc2, (byte) 0xb5});
    assertThat(deep.resolve("b")).hasBinaryContent(new byte[] {(byte) 0xff});
  }

  @Test
  void aFailedWriteChangesNothing() throws IOException {
    Path old = Files.writeString(folder.resolve("a"), "old");
    AtomicFiles files = new AtomicFiles(folder).text("a", "new").text("b", out -> fillDisk());
    assertThatThrownBy(files::write)
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("No space left");
    assertThatThrownBy(() -> OutputFile.at(old, List.of()).write(out -> fillDisk()))
        .isInstanceOf(RunFailedException.class);
    assertThat(folder.toFile().list()).containsExactly("a");
    assertThat(old).hasContent("old");
  }

  private static void fillDisk() throws IOException {
    throw new IOException("No space left on device");
  }
}
