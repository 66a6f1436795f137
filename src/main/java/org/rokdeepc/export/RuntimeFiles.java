package org.rokdeepc.export;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.rokdeepc.fmi.FmiVersion;

/** The libraries and sources that fmus/build.py made, by their paths within an FMU. */
record RuntimeFiles(SortedMap<String, byte[]> members) {
  /** The one C file to compile. It includes the others. */
  static final String SOURCE = "all.c";

  /** With the libraries named after the model, as FMI requires. */
  static RuntimeFiles read(FmiVersion version, String identifier) throws IOException {
    String name = version == FmiVersion.FMI_2 ? "runtime-fmi2.zip" : "runtime-fmi3.zip";
    SortedMap<String, byte[]> members = new TreeMap<>();
    try (InputStream resource = RuntimeFiles.class.getResourceAsStream(name);
        ZipInputStream zip = new ZipInputStream(Objects.requireNonNull(resource, name))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        members.put(
            entry.getName().replaceFirst("^(binaries/.*/)runtime", "$1" + identifier),
            zip.readAllBytes());
      }
    }
    return new RuntimeFiles(members);
  }

  /** The checksums of all that went into this build. */
  String builtFrom() {
    byte[] list = Objects.requireNonNull(members.get("documentation/built-from.sha256"));
    return new String(list, StandardCharsets.UTF_8);
  }
}
