package org.rokdeepc.fmi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.rokdeepc.fmi.FmuOptions.Isolation;
import org.rokdeepc.fmi.files.Archive;
import org.rokdeepc.fmi.files.Binaries;

/** Compiles and packs the small FMUs of src/test/c/importer. */
final class TestFmus {
  /** The values of the model's parameter "fault". */
  enum Fault {
    NONE,
    CRASH,
    ABORT,
    EXIT,
    HANG,
    NOT_A_NUMBER,
    FAIL,
    FAIL_FATALLY,
    WARN,
    END,
    CRASH_WHEN_FREED,
    LITTER,
    FIXED_STEP,
    FORMAT,
    CHATTER,
    BLOW_UP,
    ODD_EVENT_TIMES,
    NO_NOMINALS,
    UNSET_AT_START,
    SAME_STEP,
    GIVE_UP,
    FAIL_QUIETLY,
    FAIL_AND_DUMP,
    DEMANDING,
    EXACT_TIME,
    RANDOM,
    MARK_PROCESS;

    FmuInstance in(FmuInstance instance) {
      instance.setStartValue("fault", Integer.toString(ordinal()));
      return instance;
    }
  }

  static final Path SOURCES = Path.of("src/test/c/importer").toAbsolutePath();
  // Tests run in two processes, which must not build into each other's files.
  static final Path FOLDER =
      Path.of("target/test-fmus", Long.toString(ProcessHandle.current().pid())).toAbsolutePath();
  static final String BINARIES = "binaries/" + Binaries.localPlatforms().get(0) + "/";
  static final String LIBRARY = BINARIES + "Model" + Binaries.extension();
  static final FmuOptions IN_PROCESS = FmuOptions.defaults().withIsolation(Isolation.NONE);

  private static final Map<List<String>, byte[]> COMPILED = new HashMap<>();
  private static int archives;

  private TestFmus() {}

  static Fmu open(FmiVersion version, InterfaceType type) {
    return Fmu.open(zip(entries(version, type)));
  }

  /** The FMI 2.0 FMU, with both interfaces. */
  static Fmu open() {
    return Fmu.open(zip(entries()));
  }

  static Map<String, byte[]> entries() {
    return entries(FmiVersion.FMI_2, InterfaceType.CO_SIMULATION);
  }

  static Map<String, byte[]> entries(FmiVersion version, InterfaceType type) {
    Map<String, byte[]> entries = described(TestDescriptions.of(version, type));
    entries.put(LIBRARY, compile("model.c", layer(version), "-lm"));
    entries.put("resources/value.txt", "2.5".getBytes(UTF_8));
    return entries;
  }

  /** The C file that implements a version's functions. */
  static String layer(FmiVersion version) {
    return "fmi" + (version.ordinal() + 1) + ".c";
  }

  /** An FMU with no code. */
  static Map<String, byte[]> described(String xml) {
    return new LinkedHashMap<>(Map.of(Archive.DESCRIPTION, xml.getBytes(UTF_8)));
  }

  static Map<String, byte[]> edited(Map<String, byte[]> entries, String from, String to) {
    String xml = new String(entries.get(Archive.DESCRIPTION), UTF_8);
    assertThat(xml).contains(from);
    entries.put(Archive.DESCRIPTION, xml.replace(from, to).getBytes(UTF_8));
    return entries;
  }

  static synchronized Path zip(Map<String, byte[]> entries) {
    try {
      Path file = Files.createDirectories(FOLDER.resolve("a" + archives++)).resolve("Test.fmu");
      try (ZipOutputStream zip =
          new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
        for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
          zip.putNextEntry(new ZipEntry(entry.getKey()));
          zip.write(entry.getValue());
        }
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static synchronized byte[] compile(String... arguments) {
    return COMPILED.computeIfAbsent(List.of(arguments), TestFmus::runCompiler);
  }

  static double read(FmuInstance instance, String name) {
    double[] value = new double[1];
    instance.get(instance.select(List.of(name)), value);
    return value[0];
  }

  /** Initialises, and steps by 0.1 s to the given time. */
  static void run(FmuInstance instance, double stopTime) {
    instance.initialize(0, stopTime);
    for (int k = 1; k <= Math.round(stopTime / 0.1); k++) {
      instance.stepTo(k * 0.1);
    }
  }

  private static byte[] runCompiler(List<String> arguments) {
    Path library = FOLDER.resolve("compiled" + Binaries.extension());
    List<String> command = new ArrayList<>(List.of("cc", "-Wall", "-Wextra", "-Werror"));
    command.addAll(List.of("-shared", "-fPIC", "-o", library.toString()));
    command.addAll(arguments);
    try {
      Files.createDirectories(FOLDER);
      Process compiler = start(command);
      String output = new String(compiler.getInputStream().readAllBytes(), UTF_8);
      assertThat(compiler.onExit().join().exitValue()).as(output).isZero();
      return Files.readAllBytes(library);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Process start(List<String> command) throws IOException {
    try {
      return new ProcessBuilder(command)
          .directory(SOURCES.toFile())
          .redirectErrorStream(true)
          .start();
    } catch (IOException e) {
      assumeTrue("true".equals(System.getenv("CI")), "The test FMUs need the C compiler cc.");
      throw e;
    }
  }
}
