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
  /** The one C file that an importer compiles. */
  static final String SOURCE = "prefixed.c";

  private static final String PREFIXED =
      """
      /* The block, with the prefix that FMI gives to functions that are linked statically. A shared
       * library has none: CMake and Visual Studio define the last of these names for one. */
      #if !defined(FMI%1$s_FUNCTION_PREFIX) && !defined(FMI%1$s_OVERRIDE_FUNCTION_PREFIX) && !defined(%2$s_EXPORTS)
      #define FMI%1$s_FUNCTION_PREFIX %2$s_
      #endif
      #include "all.c"
      """;

  /** With the libraries named after the model, as FMI requires. */
  static RuntimeFiles read(FmiVersion version, String identifier) throws IOException {
    int major = version == FmiVersion.FMI_2 ? 2 : 3;
    String name = "runtime-fmi" + major + ".zip";
    SortedMap<String, byte[]> members = new TreeMap<>();
    try (InputStream resource = RuntimeFiles.class.getResourceAsStream(name);
        ZipInputStream zip = new ZipInputStream(Objects.requireNonNull(resource, name))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        members.put(
            entry.getName().replaceFirst("^(binaries/.*/)runtime", "$1" + identifier),
            zip.readAllBytes());
      }
    }
    String source = PREFIXED.formatted(major, identifier);
    members.put("sources/" + SOURCE, source.getBytes(StandardCharsets.UTF_8));
    return new RuntimeFiles(members);
  }

  /** The checksums of all that went into this build. */
  String builtFrom() {
    byte[] list = Objects.requireNonNull(members.get("documentation/built-from.sha256"));
    return new String(list, StandardCharsets.UTF_8);
  }
}
