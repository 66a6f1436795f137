package org.rokdeepc.fmi.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The C files at the top of an FMU's sources, read to make up for what exporters leave unsaid. */
final class SourceFolder {
  private static final Pattern INCLUDE = Pattern.compile("#[ \\t]*include[ \\t]*\"([^\"\\n]+)\"");

  private record Source(List<String> includes, boolean instantiates) {}

  private final Path folder;
  private final Map<String, Source> sources = new TreeMap<>();
  private final Set<String> included;

  SourceFolder(Path folder) throws IOException {
    this.folder = folder;
    for (String name : Binaries.names(folder)) {
      if (name.endsWith(".c") || name.endsWith(".h")) {
        String text = Files.readString(folder.resolve(name), StandardCharsets.ISO_8859_1);
        List<String> includes = INCLUDE.matcher(text).results().map(m -> m.group(1)).toList();
        sources.put(name, new Source(includes, text.contains("Instantiate")));
      }
    }
    included =
        sources.values().stream().flatMap(s -> s.includes().stream()).collect(Collectors.toSet());
  }

  /** The files to compile, given those that the description lists, which may be none. */
  List<String> units(List<String> listed) {
    List<String> standalone =
        sources.keySet().stream().filter(n -> n.endsWith(".c") && !included.contains(n)).toList();
    if (listed.isEmpty()) {
      return standalone.contains("all.c") ? List.of("all.c") : standalone;
    }
    List<String> units = new ArrayList<>(listed);
    // 20-sim lists all but the file with the FMI functions.
    if (listed.stream().noneMatch(this::mayInstantiate)) {
      standalone.stream().filter(this::mayInstantiate).forEach(units::add);
    }
    return units;
  }

  /** Copies each file that is included in another letter case, as Windows allows, to that name. */
  void copyMisspelt(Path target) throws IOException {
    for (String wanted : included) {
      for (String name : sources.keySet()) {
        if (name.equalsIgnoreCase(wanted) && !sources.containsKey(wanted)) {
          Files.write(target.resolve(wanted), Files.readAllBytes(folder.resolve(name)));
        }
      }
    }
  }

  private boolean mayInstantiate(String name) {
    Source source = sources.get(name);
    return source == null
        || source.instantiates()
        || source.includes().stream().anyMatch(file -> file.endsWith(".c"));
  }
}
