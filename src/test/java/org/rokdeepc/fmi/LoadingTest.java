package org.rokdeepc.fmi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rokdeepc.fmi.InterfaceType.CO_SIMULATION;
import static org.rokdeepc.fmi.InterfaceType.MODEL_EXCHANGE;
import static org.rokdeepc.fmi.TestFmus.BINARIES;
import static org.rokdeepc.fmi.TestFmus.IN_PROCESS;
import static org.rokdeepc.fmi.TestFmus.LIBRARY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rokdeepc.fmi.FmuOptions.Backend;
import org.rokdeepc.support.InvalidInputException;

class LoadingTest {
  @Test
  void backslashesAndALibraryOfAnotherNameAreAccepted() {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    TestFmus.entries()
        .forEach(
            (name, bytes) -> entries.put(name.replace("/Model", "/M").replace('/', '\\'), bytes));

    assertRuns(entries);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void otherPlatformsAreNamedAndAnEmptyFolderCountsForNothing() {
    Map<String, byte[]> entries = TestFmus.entries();
    entries.put("binaries/win64/Model.dll", entries.remove(LIBRARY));
    entries.put("binaries/linux64/", new byte[0]);

    assertRefused(entries, IN_PROCESS, "has Windows binaries only (win64), but no Model.so");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aNeededLibraryIsNamedWhenMissingAndFoundWhenBundled(@TempDir Path folder)
      throws IOException {
    byte[] core = TestFmus.compile("model.c", "-Wl,-soname,libcore.so.3", "-lm");
    Path linked = Files.write(folder.resolve("libcore.so.3"), core);
    Map<String, byte[]> entries = TestFmus.entries();
    entries.put(LIBRARY, TestFmus.compile("fmi2.c", linked.toString()));
    assertRefused(entries, FmuOptions.defaults(), "Model.so needs the library libcore.so.3");

    entries.put(BINARIES + "libcore.so.3", core);
    assertRuns(entries);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aBundledLibraryThatTheLoaderCannotMatchIsNotCalledMissing(@TempDir Path folder)
      throws IOException {
    byte[] core = TestFmus.compile("model.c", "-lm");
    Files.write(folder.resolve("libnameless.so"), core);
    Map<String, byte[]> entries = TestFmus.entries();
    entries.put(LIBRARY, TestFmus.compile("fmi2.c", "-L" + folder, "-lnameless"));
    entries.put(BINARIES + "libnameless.so", core);

    assertRefused(entries, IN_PROCESS, "libnameless.so, which lies beside it");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aSymbolThatNoInstalledPythonHasIsExplained() {
    Map<String, byte[]> entries = TestFmus.entries();
    entries.put(LIBRARY, TestFmus.compile("fmi2.c", "model.c", "-Dgetpid=Py_OfAnotherVersion"));

    assertRefused(entries, FmuOptions.defaults(), "Model.so needs Python. Put a python3");
  }

  @Test
  void aBrokenOrWrongLibraryIsExplained() {
    Map<String, byte[]> entries = TestFmus.entries();
    entries.put(LIBRARY, "no library".getBytes(UTF_8));
    assertRefused(entries, IN_PROCESS, "cannot be loaded");

    entries.put(LIBRARY, TestFmus.compile("model.c", "fmi3.c", "-lm"));
    assertRefused(entries, IN_PROCESS, "lacks the function fmi2Instantiate");
  }

  @Test
  void whatIsNotSupportedIsRefusedByName() {
    String scheduled =
        "<fmiModelDescription fmiVersion='3.0'><ScheduledExecution modelIdentifier='Model'/>"
            + "</fmiModelDescription>";
    assertRefused(
        TestFmus.described(scheduled), IN_PROCESS, "scheduled execution is not supported");
    assertRefused(
        TestFmus.entries(FmiVersion.FMI_1, CO_SIMULATION),
        IN_PROCESS.withInterfaceType(MODEL_EXCHANGE),
        "does not offer model exchange, only co-simulation");
    assertRefused(
        TestFmus.entries(FmiVersion.FMI_3, CO_SIMULATION),
        IN_PROCESS.withBackend(Backend.JAVAFMI),
        "javafmi runs FMI 2.0 co-simulation only, not FMI 3.0.1 co-simulation");
  }

  @ParameterizedTest
  @EnumSource
  void sourcesAreCompiledWithTheHeadersThatAnImporterOwes(FmiVersion version) throws IOException {
    String prefix = version == FmiVersion.FMI_1 ? "fmi" : "fmi" + version.major();
    Map<String, byte[]> entries = sourcesOnly(version);
    String usesHeader =
        "#include \"%sFunctions.h\"\nconst char *%1$sGetVersion(void) { return %1$sVersion; }\n";
    entries.put("sources/version.c", usesHeader.formatted(prefix).getBytes(UTF_8));
    assertRuns(entries);
  }

  @Test
  void sourcesMayLackTheirFmiFileInTheListAndMisspellAHeader() throws IOException {
    Map<String, byte[]> entries = listing(sourcesOnly(FmiVersion.FMI_2), "model.c");
    entries.put("sources/MODEL.h", entries.remove("sources/model.h"));
    entries.put("sources/other.c", "#error unlisted".getBytes(UTF_8));

    assertRuns(entries);
  }

  @Test
  void anIncludedFileIsNotCompiledTwiceAndOpenModelicaGetsItsMacros() throws IOException {
    Map<String, byte[]> entries = sourcesOnly(FmiVersion.FMI_2);
    TestFmus.edited(entries, "modelName=", "generationTool='OpenModelica Compiler' modelName=");
    String whole = "#if !OMC_FMI_RUNTIME\n#error no macro\n#endif\n#include \"fmi2.c\"\n";
    entries.put("sources/whole.c", whole.getBytes(UTF_8));

    assertRuns(entries);
  }

  @Test
  void sourcesThatAreListedButLeftOutCountForNothing() {
    Map<String, byte[]> entries = listing(TestFmus.entries(), "model.c");
    entries.remove(LIBRARY);

    assertRefused(entries, IN_PROCESS, "Export it again for this platform, or with C sources.");
  }

  @Test
  void aBuildDescriptionIsFollowedAndACompilersErrorIsShown() {
    String recipe =
        """
        <fmiBuildDescription><BuildConfiguration modelIdentifier="Model"><SourceFileSet>
          <SourceFile name="used.c"/><PreprocessorDefinition name="LEVEL" value="4"/>
        </SourceFileSet></BuildConfiguration></fmiBuildDescription>
        """;
    Map<String, byte[]> entries = TestFmus.entries();
    entries.remove(LIBRARY);
    entries.put("sources/buildDescription.xml", recipe.getBytes(UTF_8));
    entries.put("sources/other.c", "#error unlisted".getBytes(UTF_8));
    entries.put("sources/used.c", "#if LEVEL == 4\n#error level four\n#endif".getBytes(UTF_8));

    assertRefused(entries, IN_PROCESS, "Its sources do not compile: used.c:2:2: error:");
  }

  private static Map<String, byte[]> sourcesOnly(FmiVersion version) throws IOException {
    Map<String, byte[]> entries = TestFmus.entries(version, CO_SIMULATION);
    entries.remove(LIBRARY);
    for (String name :
        List.of("model.c", "model.h", "shared_functions.h", TestFmus.layer(version))) {
      entries.put("sources/" + name, Files.readAllBytes(TestFmus.SOURCES.resolve(name)));
    }
    return entries;
  }

  private static Map<String, byte[]> listing(Map<String, byte[]> entries, String file) {
    String element = "<CoSimulation modelIdentifier=\"Model\"";
    String list = "><SourceFiles><File name='" + file + "'/></SourceFiles></CoSimulation>";
    return TestFmus.edited(entries, element + "/>", element + list);
  }

  private static void assertRuns(Map<String, byte[]> entries) {
    try (Fmu fmu = Fmu.open(TestFmus.zip(entries))) {
      FmuInstance model = fmu.instantiate(IN_PROCESS);
      TestFmus.run(model, 1);
      assertThat(TestFmus.read(model, "x")).isCloseTo(1 / Math.E, within(1e-15));
    }
  }

  private static void assertRefused(Map<String, byte[]> entries, FmuOptions options, String words) {
    try (Fmu fmu = Fmu.open(TestFmus.zip(entries))) {
      assertThatThrownBy(() -> fmu.instantiate(options))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll("Test.fmu: ", words);
    }
  }
}
