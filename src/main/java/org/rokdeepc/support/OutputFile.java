package org.rokdeepc.support;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;

/**
 * A file that the user named for an output, which may be a link, a pipe or a device. It is written
 * at once, or grows under a name which marks it as incomplete and takes its own when it is whole.
 * So neither a failure nor a killed process harms an earlier result.
 *
 * @param partial the same as {@code whole} for a pipe or a device, which cannot be renamed
 */
public record OutputFile(Path whole, Path partial) {
  /**
   * Changes nothing yet.
   *
   * @throws InvalidInputException if the file cannot be written, or is one of the sources
   */
  public static OutputFile at(Path file, List<Path> sources) {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file + " is a folder. Name a file for the output.");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      return new OutputFile(file, file);
    }
    try {
      Path whole = Files.isSymbolicLink(file) && Files.exists(file) ? file.toRealPath() : file;
      String name = String.valueOf(whole.getFileName());
      Path partial = whole.resolveSibling(name.replaceFirst("(\\.[^.]+)?$", ".incomplete$0"));
      for (Path source : sources) {
        if (isSame(source, whole) || isSame(source, partial)) {
          throw new InvalidInputException(
              source + " is read, and the output would replace it. Choose another output file.");
        }
      }
      AtomicFiles.requireWritable(folderOf(whole));
      return new OutputFile(whole, partial);
    } catch (IOException e) {
      throw new InvalidInputException("cannot write to " + file + ": " + e.getMessage(), e);
    }
  }

  /** Writes a file of which a part would be of no use, so a failure leaves none. */
  public void write(AtomicFiles.Content<OutputStream> content) {
    if (!partial.equals(whole)) {
      new AtomicFiles(folderOf(whole)).bytes(String.valueOf(whole.getFileName()), content).write();
      return;
    }
    try (OutputStream pipe = new BufferedOutputStream(open())) {
      content.writeTo(pipe);
    } catch (IOException e) {
      throw new RunFailedException("cannot write to " + whole + ": " + e.getMessage(), e);
    }
  }

  /** Starts the incomplete file, for rows that are of use even if more never come. */
  public OutputStream open() throws IOException {
    if (!Files.isDirectory(folderOf(partial))) {
      Files.createDirectories(folderOf(partial));
    }
    return Files.newOutputStream(partial);
  }

  public void complete() throws IOException {
    if (!partial.equals(whole)) {
      Files.move(partial, whole, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static boolean isSame(Path a, Path b) throws IOException {
    return Files.exists(a) && Files.exists(b) && Files.isSameFile(a, b);
  }

  private static Path folderOf(Path file) {
    return Objects.requireNonNull(file.toAbsolutePath().getParent());
  }
}
