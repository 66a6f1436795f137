package org.rokdeepc.fmi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.fmi.TestFmus.Fault;
import org.rokdeepc.fmi.files.ScratchFolder;

class MasterDeathTest {
  /** Ending the master politely runs the same hook as Ctrl-C; ending it by force runs none. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Timeout(60)
  void nothingOutlivesTheMaster(boolean byForce, @TempDir Path parent) throws Exception {
    // The name needs escaping in a URI, and is too long for a socket's path.
    Path temporary = Files.createDirectory(parent.resolve("50% of a long name ".repeat(5) + "x"));
    Map<String, byte[]> entries = TestFmus.entries();
    // The C locale has no letters for this name.
    entries.put("resources/Größen + Maße/数据.txt", new byte[1]);
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + temporary,
            "-cp",
            System.getProperty("java.class.path"),
            HangingMaster.class.getName(),
            TestFmus.zip(entries).toString(),
            Integer.toString(Fault.HANG.ordinal()));
    command.environment().put("LC_ALL", "C");
    Process master = command.start();
    try {
      long pid = Long.parseLong(master.inputReader().readLine());
      ProcessHandle worker = ProcessHandle.of(pid).orElseThrow();
      assertThat(temporary).isNotEmptyDirectory();

      if (byForce) {
        master.toHandle().destroyForcibly();
      } else {
        master.toHandle().destroy();
      }
      master.waitFor();
      // A dead process that nobody has reaped yet counts as alive, but has no command.
      while (worker.info().command().isPresent()) {
        Thread.sleep(10);
      }

      assertThat(temporary).isEmptyDirectory();
    } finally {
      master.destroyForcibly();
    }
  }

  @Test
  void theFolderOfAKilledProcessIsSweptByTheNextRun() throws IOException {
    try (ScratchFolder inUse = ScratchFolder.create()) {
      Path abandoned = Files.createTempDirectory("rokdeepc-fmu-0-");
      Files.write(abandoned.resolve("lock"), new byte[1]);

      ScratchFolder.create().close();

      assertThat(abandoned).doesNotExist();
      assertThat(inUse.path()).exists();
    }
  }
}
