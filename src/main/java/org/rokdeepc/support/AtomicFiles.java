package org.rokdeepc.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/**
 * Files of one folder that are written whole or not at all. Each is written under a temporary name,
 * and none takes its own name until all are complete.
 */
public final class AtomicFiles {
  /** Fills one file, through a stream of bytes or of text. */
  public interface Content<S> {
    void writeTo(S out) throws IOException;
  }

  private final Path folder;
  private final Map<String, Content<OutputStream>> files = new LinkedHashMap<>();

  public AtomicFiles(Path folder) {
    this.folder = folder;
  }

  public AtomicFiles bytes(String name, Content<OutputStream> content) {
    files.put(name, content);
    return this;
  }

  /** Adds a file in UTF-8. */
  public AtomicFiles text(String name, Content<Writer> content) {
    return bytes(
        name,
        out -> {
          try (Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8))) {
            content.writeTo(text);
          }
        });
  }

  public AtomicFiles text(String name, String text) {
    return text(name, out -> out.write(text));
  }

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

  /**
   * Writes the files in the order in which they were added, and makes the folder if need be.
   *
   * @throws RunFailedException when writing fails
   */
  public void write() {
    Map<Path, Path> staged = new LinkedHashMap<>();
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      for (Map.Entry<String, Content<OutputStream>> file : files.entrySet()) {
        Path temporary = temporaryIn(folder);
        staged.put(temporary, folder.resolve(file.getKey()));
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(temporary))) {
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
