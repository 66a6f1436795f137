package org.rokdeepc.fmi.files;

import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rokdeepc.support.InvalidInputException;

/** Finds the library of an unpacked FMU that fits this machine, or else compiles one. */
public final class Binaries {
  /** What the description says that bears on compiling. {@code listed} are its C files. */
  public record Sources(List<String> listed, boolean fmi1CoSimulation, String tool) {}

  /** How the name of an instance's private copy of a library begins. */
  public static final String COPY = "rokdeepc-copy-";

  private static final Pattern LIBRARY = Pattern.compile("(?i)(?!" + COPY + ").+\\.(so|dll|dylib)");
  private static final Pattern CODE = Pattern.compile("(?i).+\\.(so[.\\d]*|dll|dylib|exe|jar|py)");
  private static final Pattern IDENTIFIER = Pattern.compile("[^/\\\\:]+");

  private final Path folder;
  private final Sources sources;
  private final Path buildFolder;
  private final Map<String, Path> compiled = new HashMap<>();

  public Binaries(Path folder, Sources sources, Path buildFolder) {
    this.folder = folder;
    this.buildFolder = buildFolder;
    this.sources = sources;
  }

  public static String extension() {
    return Platform.isWindows() ? ".dll" : Platform.isMac() ? ".dylib" : ".so";
  }

  /** This machine's folder under binaries/, in the naming of FMI 3.0 and of the older versions. */
  public static List<String> localPlatforms() {
    String system = Platform.isWindows() ? "windows" : Platform.isMac() ? "darwin" : "linux";
    String tuple = (Platform.isARM() ? "aarch64-" : "x86_64-") + system;
    // The older names mean x86-64, but a darwin64 library may hold ARM code as well.
    return Platform.isARM() && !Platform.isMac()
        ? List.of(tuple)
        : List.of(tuple, Platform.isWindows() ? "win64" : system + "64");
  }

  public List<String> platforms() {
    return names(folder.resolve("binaries")).stream()
        .filter(platform -> !libraries(platform).isEmpty())
        .toList();
  }

  /** Whether an unpacked FMU has no code for this machine but one library. */
  public static boolean isSingleLibrary(Path folder) {
    Stream<Path> homes = localPlatforms().stream().map(folder.resolve("binaries")::resolve);
    return homes.mapToLong(Binaries::codeFiles).sum() <= 1
        && codeFiles(folder.resolve("resources")) == 0;
  }

  private static long codeFiles(Path path) {
    try (Stream<Path> files = Files.walk(path)) {
      return files.filter(file -> CODE.matcher(file.toString()).matches()).count();
    } catch (IOException noSuchFolder) {
      return 0;
    }
  }

  public boolean hasSources() {
    // OpenModelica lists its sources even when it leaves them out.
    boolean listed = !sources.listed().isEmpty();
    return names(folder.resolve("sources")).stream()
        .anyMatch(name -> listed || name.endsWith(".c") || name.equals("buildDescription.xml"));
  }

  public synchronized Path library(String identifier) {
    if (!IDENTIFIER.matcher(identifier).matches()) {
      throw new InvalidInputException("the modelIdentifier '" + identifier + "' is no file name.");
    }
    if (!Platform.is64Bit()) {
      throw new InvalidInputException("FMUs run on a 64-bit Java only.");
    }
    for (String platform : localPlatforms()) {
      Path home = folder.resolve("binaries").resolve(platform);
      Path named = home.resolve(identifier + extension());
      if (Files.isRegularFile(named)) {
        return named;
      }
      List<String> libraries = libraries(platform);
      if (libraries.size() == 1) {
        return home.resolve(libraries.get(0));
      }
    }
    if (!hasSources()) {
      throw noBinary(identifier, "Export it again for this platform, or with C sources.");
    }
    return compiled.computeIfAbsent(identifier, this::compile);
  }

  private Path compile(String identifier) {
    Path library = buildFolder.resolve(identifier + extension());
    try {
      SourceBuild.of(folder.resolve("sources"), sources, identifier).compile(library);
      return library;
    } catch (InvalidInputException e) {
      throw noBinary(identifier, "Export it again for this platform.\n" + e.getMessage());
    }
  }

  private InvalidInputException noBinary(String identifier, String remedy) {
    List<String> platforms = platforms();
    boolean windows = platforms.stream().allMatch(name -> name.matches("win.*|.*-windows.*"));
    String kind = windows && !Platform.isWindows() ? "Windows binaries only" : "binaries";
    String others =
        platforms.isEmpty() ? "" : kind + " (" + String.join(", ", platforms) + "), but ";
    return new InvalidInputException(
        "the FMU has %sno %s for this machine (%s). %s"
            .formatted(
                others, identifier + extension(), String.join(" or ", localPlatforms()), remedy));
  }

  private List<String> libraries(String platform) {
    return names(folder.resolve("binaries").resolve(platform)).stream()
        .filter(LIBRARY.asMatchPredicate())
        .toList();
  }

  static List<String> names(Path directory) {
    File[] files = directory.toFile().listFiles();
    return files == null ? List.of() : Arrays.stream(files).map(File::getName).sorted().toList();
  }
}
