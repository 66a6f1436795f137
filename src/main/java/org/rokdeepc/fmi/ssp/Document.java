package org.rokdeepc.fmi.ssp;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rokdeepc.fmi.xml.Units;

/**
 * An .ssd file, and the way to the files that it names.
 *
 * @param archive the folder of its unpacked .ssp file, which its sources must not leave
 */
record Document(Path file, Optional<Path> archive, SspElement root, Units units) {
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:.*");

  static Document read(Path file, String name, Optional<Path> archive) {
    SspElement root = SspElement.read(file, name, "SystemStructureDescription");
    String version = root.text("version");
    if (!version.matches("|[12]\\..*")) {
      throw root.error("SSP version '" + version + "' is not supported. Save as SSP 1.0 or 2.0.");
    }
    return new Document(file.toAbsolutePath(), archive, root, root.units());
  }

  static boolean hasExtension(Path file, String extension) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(extension);
  }

  SspElement system() {
    return root.child("System").orElseThrow(() -> root.error("there is no <ssd:System>. Add one."));
  }

  /** The file that an element's {@code source} names, from this document's folder. */
  Path source(SspElement element) {
    return source(element, file.resolveSibling(""), archive);
  }

  /** The files beside it that any of its elements names. */
  Stream<Path> sources() {
    return root.descendants()
        .flatMap(
            element -> existing(file.resolveSibling(""), path(element.text("source"))).stream());
  }

  private static String path(String source) {
    return source.replaceFirst("#.*", "").replace('\\', '/');
  }

  /** Nothing is fetched: a source is a path, with escapes such as %20 or without. */
  static Path source(SspElement element, Path base, Optional<Path> bound) {
    String given = element.required("source").strip();
    String path = path(given);
    if (SCHEME.matcher(path).matches()) {
      throw element.error(
          "the source '%s' is not supported. Give a path from the .ssd file's folder."
              .formatted(given));
    }
    Optional<Path> found = existing(base, path);
    if (found.isEmpty()) {
      throw element.error(
          "the source '" + given + "' does not exist. Give its path from the .ssd file's folder.");
    }
    if (bound.isPresent() && !found.get().startsWith(bound.get())) {
      throw element.error("the source '" + given + "' lies outside the archive. Pack it along.");
    }
    return found.get();
  }

  private static Optional<Path> existing(Path base, String path) {
    try {
      Path found = base.resolve(path);
      if (!Files.exists(found)) {
        found = base.resolve(URLDecoder.decode(path.replace("+", "%2B"), StandardCharsets.UTF_8));
      }
      return Optional.of(found.normalize()).filter(Files::isRegularFile);
    } catch (IllegalArgumentException noPath) {
      return Optional.empty();
    }
  }
}
