package org.rokdeepc.fmi;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.rokdeepc.support.RunFailedException;

/** A private temporary folder that goes when it is closed, or at the latest with the JVM. */
final class ScratchFolder implements AutoCloseable {
  private static final String PREFIX = "rokdeepc-fmu-";

  private final Path path;
  private final Runnable removal;

  private ScratchFolder(Path path) {
    this.path = path;
    this.removal = () -> delete(path);
    AtExit.add(removal);
  }

  static ScratchFolder create() {
    try {
      return new ScratchFolder(Files.createTempDirectory(PREFIX).toRealPath());
    } catch (IOException e) {
      throw new RunFailedException(
          "No temporary folder can be made (" + e + "). Set java.io.tmpdir to a writable one.", e);
    }
  }

  Path path() {
    return path;
  }

  @Override
  public void close() {
    removal.run();
    AtExit.remove(removal);
  }

  /** Deletes all that can be deleted, and follows no link. */
  static void delete(Path path) {
    File file = path.toFile();
    File[] children = Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) ? file.listFiles() : null;
    if (children != null) {
      for (File child : children) {
        delete(child.toPath());
      }
    }
    file.delete();
  }
}
