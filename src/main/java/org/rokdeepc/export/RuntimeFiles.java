package org.rokdeepc.export;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
  static RuntimeFiles read(FmiVersion version, String identifier, Optional<Configuration> single)
      throws IOException {
    int major = version == FmiVersion.FMI_2 ? 2 : 3;
    RuntimeFiles files = new RuntimeFiles(new TreeMap<>());
    files.unpack("runtime-fmi" + major + ".zip", identifier);
    if (single.isPresent()) {
      files.unpack("runtime-fmi" + major + "-single.zip", identifier);
      files.put(Configuration.PATH, single.get().header(files.text(Configuration.PATH)));
      // The calls of the first release pass doubles.
      files.members.keySet().removeAll(List.of("sources/controller.c", "sources/controller.h"));
    }
    files.put("sources/" + SOURCE, PREFIXED.formatted(major, identifier));
    return files;
  }

  void put(String path, String text) {
    members.put(path, text.getBytes(StandardCharsets.UTF_8));
  }

  /** The checksums of all that went into this build. */
  String builtFrom() {
    return text("documentation/built-from.sha256");
  }

  private String text(String path) {
    return new String(Objects.requireNonNull(members.get(path)), StandardCharsets.UTF_8);
  }

  private void unpack(String name, String identifier) throws IOException {
    try (InputStream resource = RuntimeFiles.class.getResourceAsStream(name);
        ZipInputStream zip = new ZipInputStream(Objects.requireNonNull(resource, name))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        members.put(
            entry.getName().replaceFirst("^(binaries/.*/)runtime", "$1" + identifier),
            zip.readAllBytes());
      }
    }
  }
}
