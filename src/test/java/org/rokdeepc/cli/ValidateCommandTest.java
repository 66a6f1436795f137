package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.data.MatFiles;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.fmi.TestFmuFiles;

/** The test model is x' = u - x from x = 1, so its references are closed forms. */
class ValidateCommandTest {
  private static final Path CONVERTER = Path.of("fmus/GridFormingConverter.fmu");

  private final Path model =
      TestFmuFiles.of(
          FmiVersion.FMI_2,
          "<ModelStructure>",
          "<ModelStructure><Outputs><Unknown index=\"3\"/></Outputs>");

  @TempDir Path folder;

  @Test
  void aloneItStepsEachInterface() {
    Outcome outcome = validate(model);
    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(outcome.out()).contains("co-simulation: passed", "model exchange: passed");
    assertFails(validate(model, "--start-value", TestFmuFiles.NOT_A_NUMBER), "gave NaN for 'x'");
    assertFails(validate(TestFmuFiles.withoutCode()), "Test.fmu");
  }

  @Test
  void aloneItFindsFlawsInTheDescription() {
    Path flawed =
        TestFmuFiles.of(
            FmiVersion.FMI_2, "\"speed\"", "\"height\"", "start=\"0\"", "start=\"0\" min=\"1\"");
    Outcome outcome = validate(flawed);
    assertFails(outcome, "'height' is declared more than once");
    assertThat(outcome.err()).contains("'u' starts at 0, outside", "'x' is an output that");
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid", "islanded", "islanding"})
  void theConverterMatchesItsReferences(String name) {
    String reference = "src/test/resources/reference/converter_" + name + "_ref.csv";
    Outcome outcome = validate(CONVERTER, "--reference-file", reference);
    assertThat(outcome.code()).as(outcome.out()).isZero();
    assertFails(validate(CONVERTER, "--reference-file", reference, "--start-value", "J=0.022"), "");
    assertThat(folder.resolve("out/summary.json")).content().contains("\"passed\": false");
    assertThat(folder.resolve("out/report.html")).content().contains("leaves its tube");
  }

  @Test
  void theFilesBesideAReferenceAreUsed() throws IOException {
    write("a_in.csv", "time,u\n0,2\n");
    write("a_ref.opt", "StartTime, 0\nStopTime, 1\nStepSize, 0.05\nRelTol, 0\nSolverType, any\n");
    Outcome outcome = validate(model, "--reference-file", write("a_ref.csv", decay("x", 2, 10)));
    assertThat(outcome.code()).isZero();
    assertThat(outcome.out()).contains("1 of 1 variable within", "20 steps");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "StopTime, 0.5 | 1 | The result is too short: it ends at 0.5 s",
        "StopTime, 2 | 1 | The reference is too short",
        "StopTime, soon | 2 | a_ref.opt, line 1: StopTime cannot be 'soon'",
        "StopTme, 1 | 2 | Did you mean 'StopTime'?"
      })
  void theOptionsFileIsHeldTo(String line, int code, String message) throws IOException {
    write("a_ref.opt", line);
    Outcome outcome = validate(model, "--reference-file", write("a_ref.csv", decay("x", 0, 10)));
    assertThat(outcome.code()).isEqualTo(code);
    assertThat(outcome.err()).contains(message);
  }

  @Test
  void aMissingVariableANanOrAnEarlyEndFails() throws IOException {
    Path renamed = write("renamed.csv", decay("level", 0, 10));
    assertFails(validate(model, "--reference-file", renamed), "The FMU has no variable 'level'");
    assertThat(validate(model, "--reference-file", renamed, "--map", "x=level").code()).isZero();
    Path good = write("good.csv", decay("x", 0, 10));
    assertFails(
        validate(model, "--reference-file", good, "--output-variable", "height"),
        "has no variable 'height'");
    assertFails(
        validate(model, "--reference-file", good, "--start-value", TestFmuFiles.END), "too short");
    assertFails(
        validate(model, "--reference-file", good, "--start-value", TestFmuFiles.NOT_A_NUMBER),
        "NaN");
    Path gap = write("gap.csv", decay("x", 0, 9) + "1,NaN\n");
    assertFails(validate(model, "--reference-file", gap), "line 12: 'x' is NaN");
  }

  @Test
  void textsMustBeEqual() throws IOException {
    Path reference = write("text.csv", "time,x,copy\n0,1,none\n1,0.3679,none\n");
    Path copying =
        TestFmuFiles.of(
            FmiVersion.FMI_2,
            "</ModelVariables>",
            "<ScalarVariable name=\"copy\" valueReference=\"17\"><String/></ScalarVariable></ModelVariables>");
    Outcome same = validate(copying, "--reference-file", reference, "--start-value", "label=none");
    assertThat(same.code()).as(same.out()).isZero();
    assertFails(validate(copying, "--reference-file", reference, "--start-value", "label=b"), "");
  }

  @Test
  void aModelicaResultGivesTheInputsAndIsComparedAtItsOwnTimes() throws IOException {
    double[][] rows =
        Stream.of(0.0, 0.013, 0.4, 0.4, 0.77, 1.0)
            .map(t -> new double[] {t, Math.exp(-t) - 2, 7})
            .toArray(double[][]::new);
    byte[] bytes =
        MatFiles.USUAL.result(
            new String[] {"time", "x", "u", "hidden"},
            new double[][] {{0, 1}, {2, -2}, {1, 2}, {2, 3}},
            new double[][] {{0, 2}, {1, 2}},
            rows);
    Path file = Files.write(folder.resolve("Model_res.mat"), bytes);
    Outcome outcome =
        validate(model, "--reference-file", file, "--interface-type", "me", "--tube-time", "0");
    assertThat(outcome.code()).as(outcome.out()).isZero();
    assertThat(outcome.out()).contains("1 of 1 variable within", "4 steps");
  }

  @Test
  void anotherFmuGetsTheSameInputsUnderItsOwnNames() throws IOException {
    Path other =
        TestFmuFiles.of(FmiVersion.FMI_3, "name=\"x\"", "name=\"y\"", "name=\"u\"", "name=\"v\"");
    Path inputs = write("in.csv", "time,u\n0,0\n0.5,0\n0.5,4\n");
    Object[] same = {"--against", other, "--input-file", inputs, "--start-value", "rate=3"};
    Outcome outcome = validate(model, same, "--map", "x=y", "--map", "u=v");
    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertFails(validate(model, same, "--map", "u=v"), "has no variable 'x'");
    assertFails(
        validate(model, same, "--map", "x=y", "--map", "u=v", "--against-start-value", "rate=3.3"),
        "");
    assertThat(validate(model, same, "--map", "x=y").err()).contains("has no input 'u'");
  }

  @Test
  void oneBadFmuFailsOnlyItsOwnCaseInAFolder() throws IOException {
    Path fmus = Files.createDirectories(folder.resolve("fmus"));
    Files.copy(model, fmus.resolve("good.fmu"));
    write("good_ref.csv", decay("x", 0, 10));
    Outcome good = validate(fmus, "--reference-folder", folder);
    assertThat(good.code()).isZero();
    assertThat(good.out()).contains("2 of 2 checks passed").doesNotContain("no reference");
    write("fmus/broken.fmu", "no archive");
    Outcome mixed = validate(fmus, "--reference-folder", folder);
    assertFails(mixed, "broken.fmu");
    assertThat(mixed.out()).contains("2 of 3 checks passed");
  }

  @Test
  void theResultsOfAnotherCommandAreNotReplaced() throws IOException {
    Files.createDirectories(folder.resolve("out"));
    Path page = write("out/report.html", "mine");
    assertThat(validate(model).code()).isEqualTo(2);
    assertThat(page).hasContent("mine");
  }

  private static String decay(String name, double input, int steps) {
    return IntStream.rangeClosed(0, steps)
        .mapToObj(k -> k / 10.0 + "," + (input + (1 - input) * Math.exp(-k / 10.0)) + "\n")
        .collect(Collectors.joining("", "time," + name + "\n", ""));
  }

  private static void assertFails(Outcome outcome, String message) {
    assertThat(outcome.code()).as(outcome.err()).isEqualTo(1);
    assertThat(outcome.out()).contains("FAILED");
    assertThat(outcome.err()).contains(message);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Outcome validate(Path subject, Object... flags) {
    Stream<Object> usual =
        Stream.of("validate", subject, "--isolation", "none", "--out", folder.resolve("out"));
    Stream<Object> own =
        Stream.of(flags)
            .flatMap(f -> f instanceof Object[] group ? Stream.of(group) : Stream.of(f));
    return Outcome.of(Stream.concat(usual, own).toArray());
  }
}
