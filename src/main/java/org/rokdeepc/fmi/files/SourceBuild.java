package org.rokdeepc.fmi.files;

import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.fmi.xml.XmlElement;
import org.rokdeepc.support.InvalidInputException;

/** Compiles an FMU's C sources. Its own build scripts and compiler options are never run. */
final class SourceBuild {
  private static final List<String> COMPILERS = List.of("cc", "gcc", "clang");
  private static final long MOST_MINUTES = 10;

  /** The importer owes the FMI headers. One file of ours stands for all those of a version. */
  private static final Map<String, List<String>> HEADERS =
      Map.of(
          "fmi", List.of("Functions", "PlatformTypes", "ModelFunctions", "ModelTypes"),
          "fmi2", List.of("Functions", "FunctionTypes", "TypesPlatform"),
          "fmi3", List.of("Functions", "FunctionTypes", "PlatformTypes"));

  /** OpenModelica's runtime needs these, and only its build scripts say so. */
  private static final List<String> OPENMODELICA_MACROS =
      List.of("-DOMC_MINIMAL_RUNTIME=1", "-DOMC_FMI_RUNTIME=1", "-DCMINPACK_NO_DLL=1");

  private final Path sources;
  private final List<String> listed;
  private final List<String> options = new ArrayList<>();
  private final List<String> files = new ArrayList<>();

  private SourceBuild(Path sources, List<String> listed) {
    this.listed = listed;
    this.sources = sources;
  }

  /** Takes the files from buildDescription.xml, or the description, or else the folder. */
  static SourceBuild of(Path sources, Binaries.Sources described, String identifier) {
    SourceBuild build = new SourceBuild(sources, described.listed());
    if (described.fmi1CoSimulation()) {
      // Sources that descend from the FMU SDK choose their interface by this macro too.
      build.options.add("-DFMI_COSIMULATION");
    }
    if (described.tool().startsWith("OpenModelica")) {
      build.options.addAll(OPENMODELICA_MACROS);
    }
    Path recipe = sources.resolve("buildDescription.xml");
    if (Files.isRegularFile(recipe)) {
      XmlElement.read(recipe, (parent, element) -> false).children("BuildConfiguration").stream()
          .filter(configuration -> fitsThisMachine(configuration.attributes()))
          // Some FMUs misname their only configuration.
          .max(Comparator.comparing(c -> c.attributes().text("modelIdentifier").equals(identifier)))
          .ifPresent(found -> found.children("SourceFileSet").forEach(build::addFileSet));
    }
    return build;
  }

  private static boolean fitsThisMachine(Attributes configuration) {
    String platform = configuration.text("platform");
    return platform.isEmpty() || Binaries.localPlatforms().contains(platform);
  }

  private void addFileSet(XmlElement set) {
    set.children("SourceFile").forEach(file -> addFile(file.attributes().text("name")));
    for (XmlElement directory : set.children("IncludeDirectory")) {
      options.add("-I" + inside(directory.attributes().text("name")));
    }
    for (XmlElement definition : set.children("PreprocessorDefinition")) {
      Attributes macro = definition.attributes();
      if (!macro.flag("optional")) {
        String value = macro.has("value") ? "=" + macro.text("value") : "";
        options.add("-D" + macro.required("name") + value);
      }
    }
  }

  private void addFile(String name) {
    if (name.endsWith(".c")) {
      files.add(inside(name).toString());
    }
  }

  private Path inside(String name) {
    Path path = sources.resolve(name.replace('\\', '/')).normalize();
    if (!path.startsWith(sources.getParent())) {
      throw new InvalidInputException("Its source '" + name + "' lies outside the FMU.");
    }
    return path;
  }

  void compile(Path library) {
    try {
      SourceFolder present = new SourceFolder(sources);
      if (files.isEmpty()) {
        present.units(listed).forEach(this::addFile);
      }
      if (files.isEmpty()) {
        throw new InvalidInputException("Its sources hold no C file.");
      }
      Path folder = Files.createDirectories(library.getParent());
      writeHeaders(folder);
      present.copyMisspelt(folder);
      Path output = folder.resolve("compiler.log");
      List<String> arguments = new ArrayList<>(List.of("-shared", "-O2", "-w"));
      if (!Platform.isWindows()) {
        arguments.add("-fPIC");
      }
      if (Platform.isLinux()) {
        // The model's own functions must win over those of the same name in the C library.
        arguments.addAll(List.of("-Wl,-Bsymbolic", "-Wl,--no-undefined"));
      }
      arguments.addAll(List.of("-I" + sources, "-I" + folder, "-o", library.toString()));
      // A library of its own has the functions under their plain names.
      arguments.addAll(
          List.of("-DFMI2_OVERRIDE_FUNCTION_PREFIX", "-DFMI3_OVERRIDE_FUNCTION_PREFIX"));
      arguments.addAll(options);
      arguments.addAll(lastResortIncludes());
      arguments.addAll(files);
      arguments.addAll(Platform.isLinux() ? List.of("-lm", "-ldl", "-lpthread") : List.of("-lm"));
      if (await(startCompiler(arguments, output)) != 0) {
        throw new InvalidInputException("Its sources do not compile: " + firstError(output));
      }
    } catch (IOException e) {
      throw new InvalidInputException("Its sources cannot be compiled: " + e, e);
    }
  }

  private static void writeHeaders(Path folder) throws IOException {
    for (Map.Entry<String, List<String>> header : HEADERS.entrySet()) {
      try (InputStream in = SourceBuild.class.getResourceAsStream(header.getKey() + ".h")) {
        byte[] text = Objects.requireNonNull(in).readAllBytes();
        for (String suffix : header.getValue()) {
          Files.write(folder.resolve(header.getKey() + suffix + ".h"), text);
        }
      }
    }
  }

  /** FMI 2.0 cannot name include folders, so all folders with headers are searched last. */
  private List<String> lastResortIncludes() throws IOException {
    try (Stream<Path> all = Files.walk(sources)) {
      return all.filter(path -> path.toString().endsWith(".h"))
          .map(header -> "-idirafter" + header.getParent())
          .distinct()
          .sorted()
          .toList();
    }
  }

  private static Process startCompiler(List<String> arguments, Path output) {
    String chosen = System.getenv().getOrDefault("CC", "").strip();
    List<String> candidates = chosen.isEmpty() ? COMPILERS : List.of(chosen);
    for (String compiler : candidates) {
      // CC may be a path with spaces, or a command with arguments such as "zig cc".
      boolean isPath = new File(compiler).isFile();
      List<String> command =
          new ArrayList<>(isPath ? List.of(compiler) : List.of(compiler.split("\\s+")));
      command.addAll(arguments);
      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
      builder.environment().put("TMPDIR", String.valueOf(output.getParent()));
      try {
        return builder.redirectOutput(output.toFile()).start();
      } catch (IOException e) {
        // Not installed; the next one may be.
      }
    }
    throw new InvalidInputException(
        "Its sources need a C compiler, but there is no %s. Install one, or name it in CC."
            .formatted(String.join(" or ", candidates)));
  }

  private static int await(Process compiler) {
    Runnable stop =
        () -> {
          compiler.descendants().forEach(ProcessHandle::destroyForcibly);
          compiler.destroyForcibly();
        };
    AtExit.add(stop);
    try {
      if (compiler.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
        return compiler.exitValue();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      AtExit.remove(stop);
    }
    stop.run();
    throw new InvalidInputException(
        "Compiling its sources was interrupted or took over " + MOST_MINUTES + " minutes.");
  }

  private String firstError(Path output) throws IOException {
    List<String> lines =
        new String(Files.readAllBytes(output), StandardCharsets.UTF_8).lines().toList();
    return lines.stream()
        .filter(line -> line.contains("error") || line.contains("undefined"))
        .findFirst()
        .orElse(lines.isEmpty() ? "the compiler gave no reason" : lines.get(0))
        .replace(sources + File.separator, "");
  }
}
