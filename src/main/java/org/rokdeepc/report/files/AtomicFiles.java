package org.rokdeepc.report.files;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.RunFailedException;

/**
 * Writes UTF-8 files whole or not at all. Each is written under a temporary name, and none takes
 * its own name until all are complete.
 */
public final class AtomicFiles {
  /** The text of one file. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private AtomicFiles() {}

  /** Refuses a folder that cannot be made or written to, without making it. */
  public static void requireWritable(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw new InvalidInputException(
          "cannot write to %s, because %s is not a folder. Choose another output folder."
              .formatted(folder, existing));
    }
    // Permissions do not tell of read-only or virtual file systems; only trying does.
    try {
      Files.delete(Files.createFile(temporaryIn(existing)));
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write to %s, because no file can be made in %s. Choose another output folder."
              .formatted(folder, existing),
          e);
    }
  }

  /** Writes files by name into a folder, which is made if need be, in the map's order. */
  public static void write(Path folder, Map<String, Content> files) {
    Map<Path, Path> staged = new LinkedHashMap<>();
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      for (Map.Entry<String, Content> file : files.entrySet()) {
        Path temporary = temporaryIn(folder);
        staged.put(temporary, folder.resolve(file.getKey()));
        try (Writer out = Files.newBufferedWriter(temporary)) {
          file.getValue().writeTo(out);
        }
      }
      for (Map.Entry<Path, Path> move : staged.entrySet()) {
        Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "access is denied" : e.getMessage();
      throw new RunFailedException(
          "cannot write to %s: %s. Check that the disk has room and no program holds the files open."
              .formatted(folder, cause),
          e);
    } finally {
      staged.keySet().forEach(temporary -> temporary.toFile().delete());
    }
  }

  private static Path temporaryIn(Path folder) {
    return folder.resolve(".rokdeepc-" + UUID.randomUUID() + ".tmp");
  }
}
