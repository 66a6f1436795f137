package org.rokdeepc.fmi.worker;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.rokdeepc.fmi.ffi.CRuntime;

/**
 * What an instance can leave behind in its process, once its library is unloaded: files in the
 * working folder, and, as far as Linux tells, libraries, threads and environment variables.
 */
final class Footprint {
  private Footprint() {}

  /** An instance has left nothing if it has added no mark. */
  static Set<String> take() {
    Set<String> marks = new TreeSet<>();
    try {
      list(Path.of("").toAbsolutePath(), marks);
      if (Platform.isLinux()) {
        marks.add("in " + Files.readSymbolicLink(Path.of("/proc/self/cwd")));
        marks.addAll(CRuntime.environment());
        String java = System.getProperty("java.home");
        for (String line :
            Files.readAllLines(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1)) {
          // Java loads its own libraries as it needs them.
          if (line.contains(".so") && !line.contains(java)) {
            marks.add(line.substring(line.indexOf('/') + 1));
          }
        }
        list(Path.of("/proc/self/task"), marks);
      }
    } catch (IOException | UncheckedIOException e) {
      // What cannot be seen counts as changed.
      marks.add("unknown at " + System.nanoTime());
    }
    return marks;
  }

  private static void list(Path folder, Set<String> names) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      entries.forEach(entry -> names.add(entry.toString()));
    }
  }
}
