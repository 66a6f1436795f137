package org.rokdeepc.fmi.files;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.rokdeepc.support.InvalidInputException;

/** Unpacks a zip file that nobody has vouched for. Links are never made. */
public final class Archive {
  public static final int MOST_ENTRIES = 100_000;
  static final long MOST_BYTES = 4L << 30;
  static final long MOST_DESCRIPTION_BYTES = 512L << 20;
  public static final String DESCRIPTION = "modelDescription.xml";

  private Archive() {}

  /** {@code kind}, such as "an FMU", is what a file is not if it lacks {@code description}. */
  public static void unpack(Path file, Path folder, String kind, String description) {
    try (ZipFile zip = open(file)) {
      if (zip.size() > MOST_ENTRIES) {
        throw new InvalidInputException(
            "the archive has " + zip.size() + " entries; the limit is " + MOST_ENTRIES);
      }
      List<? extends ZipEntry> entries = Collections.list(zip.entries());
      check(entries, folder, kind, description);

      for (ZipEntry entry : entries) {
        extract(zip, entry, target(entry, folder));
      }
    } catch (ZipException e) {
      throw new InvalidInputException(
          "not "
              + kind
              + ": no intact zip archive ("
              + e.getMessage()
              + "). Export or copy it again.",
          e);
    } catch (IOException e) {
      throw new InvalidInputException("cannot be unpacked: " + e, e);
    }
  }

  /** Old Windows tools write names in a code page, which is not valid UTF-8. */
  private static ZipFile open(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile());
    } catch (ZipException e) {
      return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    }
  }

  private static void check(
      List<? extends ZipEntry> entries, Path folder, String kind, String description) {
    long room = MOST_BYTES;
    boolean described = false;
    for (ZipEntry entry : entries) {
      boolean isDescription = target(entry, folder).equals(folder.resolve(description));
      described |= isDescription;
      if (isDescription && entry.getSize() > MOST_DESCRIPTION_BYTES) {
        throw new InvalidInputException(
            description
                + " is larger than the limit of "
                + (MOST_DESCRIPTION_BYTES >> 20)
                + " MiB");
      }
      if (entry.getSize() < 0 || entry.getSize() > room) {
        throw new InvalidInputException(
            "the archive unpacks to more than the limit of " + (MOST_BYTES >> 30) + " GiB");
      }
      room -= entry.getSize();
    }
    if (!described) {
      throw new InvalidInputException(
          "not " + kind + ": there is no " + description + " at the top of the archive");
    }
  }

  private static Path target(ZipEntry entry, Path folder) {
    try {
      Path target = resolve(folder, entry.getName().replace('\\', '/')).normalize();
      if (target.startsWith(folder)) {
        return target;
      }
    } catch (InvalidPathException e) {
      throw new InvalidInputException(
          "the entry '" + entry.getName() + "' is no valid file name here: " + e.getReason(), e);
    }
    throw new InvalidInputException(
        "the entry '" + entry.getName() + "' would land outside the FMU's folder");
  }

  /** In the C locale Java refuses letters beyond ASCII in a name, but takes a URI's bytes. */
  private static Path resolve(Path folder, String name) {
    try {
      return folder.resolve(name);
    } catch (InvalidPathException e) {
      if (File.separatorChar != '/' || name.indexOf(0) >= 0) {
        throw e;
      }
      Path path = name.startsWith("/") ? Path.of("/") : folder;
      for (String part : name.split("/", -1)) {
        String escaped = URLEncoder.encode(part, StandardCharsets.UTF_8).replace("+", "%20");
        if (!part.isEmpty()) {
          path = path.resolve(Path.of(URI.create("file:///" + escaped)).getFileName());
        }
      }
      return path;
    }
  }

  private static void extract(ZipFile zip, ZipEntry entry, Path target) throws IOException {
    if (entry.isDirectory() || entry.getName().endsWith("\\")) {
      Files.createDirectories(target);
      return;
    }
    Files.createDirectories(target.getParent());
    CRC32 checksum = new CRC32();
    try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), checksum);
        OutputStream out = Files.newOutputStream(target)) {
      // The limits were checked on the declared size, so the entry is held to it.
      IOUtils.copyLarge(in, out, 0, entry.getSize());
      if (in.read() >= 0) {
        throw new ZipException(entry.getName() + " is larger than declared");
      }
    }
    if (checksum.getValue() != entry.getCrc()) {
      throw new ZipException(entry.getName() + " has a wrong checksum");
    }
    // Some FMUs start programs that they bring along, and java.util.zip drops the file modes.
    target.toFile().setExecutable(true);
  }
}
