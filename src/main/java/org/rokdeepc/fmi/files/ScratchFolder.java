package org.rokdeepc.fmi.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.rokdeepc.support.RunFailedException;

/**
 * A private temporary folder that goes when it is closed, or at the latest with the JVM. Its owner
 * holds a file lock, so that a later run can tell and remove what a killed JVM has left.
 */
public final class ScratchFolder implements AutoCloseable {
  private static final String PREFIX = "rokdeepc-fmu-";
  private static final String OWN_PREFIX = PREFIX + ProcessHandle.current().pid() + "-";
  private static final String LOCK = "lock";

  private final Path path;
  private final FileChannel lock;
  private final Runnable removal = this::remove;

  private ScratchFolder(Path path) throws IOException {
    this.path = path;
    this.lock =
        FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    AtExit.add(removal);
  }

  public static ScratchFolder create() {
    try {
      ScratchFolder folder = new ScratchFolder(Files.createTempDirectory(OWN_PREFIX).toRealPath());
      folder.claimAndSweep();
      return folder;
    } catch (IOException e) {
      throw new RunFailedException(
          "No temporary folder can be made (" + e + "). Set java.io.tmpdir to a writable one.", e);
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    remove();
    AtExit.remove(removal);
  }

  /** Deletes all that can be deleted, and follows no link. */
  public static void delete(Path path) {
    // Unlike java.io.File, a Path keeps a name that the locale cannot spell.
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
        children.forEach(ScratchFolder::delete);
      } catch (IOException | DirectoryIteratorException e) {
        // The master and its workers may be deleting at the same time.
      }
    }
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      // What is in use stays, and the rest still goes.
    }
  }

  private void remove() {
    try {
      lock.close();
    } catch (IOException e) {
      // The lock ends with the process in any case.
    }
    delete(path);
  }

  private void claimAndSweep() {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(path.getParent(), PREFIX + "*")) {
      if (lock.tryLock() == null) {
        return;
      }
      // A lock file is empty until it has been locked.
      lock.write(ByteBuffer.allocate(1));
      for (Path folder : folders) {
        // Closing any channel of a file drops this process's lock on it, so ours are left alone.
        if (!folder.getFileName().toString().startsWith(OWN_PREFIX) && isAbandoned(folder)) {
          delete(folder);
        }
      }
    } catch (IOException e) {
      // On a file system without locks, nothing is swept.
    }
  }

  private boolean isAbandoned(Path folder) {
    Path file = folder.resolve(LOCK);
    try {
      if (!Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(path))
          || Files.size(file) == 0) {
        return false;
      }
      try (FileChannel other = FileChannel.open(file, StandardOpenOption.WRITE)) {
        return other.tryLock() != null;
      }
    } catch (IOException | OverlappingFileLockException e) {
      return false;
    }
  }
}
