package org.rokdeepc.fmi.worker;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * The folder that a worker runs in. It is private, so the files that an FMU makes go with it. But
 * models open tables by relative paths, so it links to what lies beside the FMU and in the master's
 * own folder, and its parent to what lies above the FMU.
 */
final class WorkingFolder {
  private static final int MOST_LINKS = 2000;

  private WorkingFolder() {}

  /** Makes it within {@code parent}, for the FMU in this file. */
  static Path create(Path parent, Path fmu) throws IOException {
    Path home = fmu.toAbsolutePath().normalize().resolveSibling("");
    // Links need a privilege on Windows, so there the FMU's own folder must do.
    if (Platform.isWindows() && Files.isWritable(home)) {
      return home;
    }
    Path above = parent.resolve("above");
    Path work = Files.createDirectories(above.resolve("worker's folder"));
    link(work, home);
    link(work, Path.of("").toAbsolutePath());
    link(above, home.resolve("..").normalize());
    return work;
  }

  private static void link(Path folder, Path original) {
    try (Stream<Path> entries = Files.list(original)) {
      for (Path entry : entries.limit(MOST_LINKS).toList()) {
        Path link = folder.resolve(entry.getFileName());
        if (!Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
          Files.createSymbolicLink(link, entry);
        }
      }
    } catch (IOException | UncheckedIOException | UnsupportedOperationException e) {
      // Most FMUs need none of these, and one that does will say which file it misses.
    }
  }
}
