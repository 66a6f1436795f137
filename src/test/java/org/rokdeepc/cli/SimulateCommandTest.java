package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rokdeepc.data.Signals;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.fmi.TestFmuFiles;

/** The test model is x' = u - x from x = 1, so every result has a closed form. */
class SimulateCommandTest {
  private final Path model = TestFmuFiles.of(FmiVersion.FMI_2);
  private final Path anyStepModel =
      TestFmuFiles.of(
          FmiVersion.FMI_2,
          "<CoSimulation ",
          "<CoSimulation canHandleVariableCommunicationStepSize=\"true\" ");

  @TempDir Path folder;

  @Test
  void followsTheDefaultExperiment() throws IOException {
    Signals result = result(simulate(model, ""));
    assertThat(result.names()).containsExactly("x");
    assertThat(result.times()).hasSize(11);
    for (int k = 0; k <= 10; k++) {
      assertThat(result.times()[k]).isEqualTo(k * 0.1);
      assertThat(result.numbers("x")[k]).isCloseTo(Math.exp(-0.1 * k), within(1e-14));
    }
  }

  @ParameterizedTest
  @EnumSource(FmiVersion.class)
  void anEventAppliesBeforeTheStepAndShowsInTheNextRow(FmiVersion version) throws IOException {
    Signals result =
        result(
            simulate(
                TestFmuFiles.of(version),
                "--stop-time 0.4 --output-interval 0.1 --output-variable x --output-variable u",
                inputs("time,u\n0,1\n0.3,1\n0.3,3\n")));
    assertThat(result.numbers("u")).containsExactly(1, 1, 1, 3, 3);
    assertThat(result.numbers("x"))
        .containsExactly(new double[] {1, 1, 1, 1, 3 - 2 * Math.exp(-0.1)}, within(1e-14));
  }

  @Test
  void coSimulationHoldsARampAndModelExchangeFollowsIt() throws IOException {
    Object[] ramp = inputs("time,u\n0,0\n0.15,0.15\n");
    String flags = "--stop-time 0.2 --tolerance 1e-10 --interface-type ";
    assertThat(result(simulate(model, flags + "cs", ramp)).numbers("x")[2])
        .isCloseTo(0.1 + (Math.exp(-0.1) - 0.1) * Math.exp(-0.1), within(1e-14));
    double atKink = 0.15 - 1 + 2 * Math.exp(-0.15);
    assertThat(result(simulate(model, flags + "me", ramp)).numbers("x")[2])
        .isCloseTo(0.15 + (atKink - 0.15) * Math.exp(-0.05), within(1e-9));
  }

  @Test
  void unevenStepsAreMadeOnlyWhereTheFmuTakesThem() throws IOException {
    Object[] jump = inputs("time,u\n0,1\n0.04,1\n0.04,0\n");
    Signals split = result(simulate(anyStepModel, "--stop-time 0.25", jump));
    assertThat(split.times()).containsExactly(0, 0.1, 0.2, 0.25);
    assertThat(split.numbers("x")[1]).isCloseTo(Math.exp(-0.06), within(1e-14));
    Outcome even = simulate(model, "--stop-time 0.25", jump);
    assertThat(result(even).numbers("x")).hasSize(3).startsWith(1, 1);
    assertThat(even.err()).contains("the last row is at 0.2 s");
  }

  @Test
  void everyTypeComesBackExactly() throws IOException {
    String names = "flag gear Int64 UInt64 colour label blob A";
    Outcome outcome =
        simulate(
            TestFmuFiles.of(FmiVersion.FMI_3),
            "--stop-time 2 --output-interval 1 --start-value A=9,9 --start-value rows=1"
                + (" " + names).replace(" ", " --output-variable "),
            inputs(
                """
                time,flag,gear,Int64,UInt64,colour,label,blob,A
                0,false,2000000000,-9223372036854775807,18446744073709551615,red,"a, ""b""\",00ff,0.1 2
                1,true,-3,9007199254740993,0,blue,=1+1,,3 4
                """));
    assertThat(outcome.out().lines())
        .as(outcome.err())
        .startsWith(
            "\"time\",\"flag\",\"gear\",\"Int64\",\"UInt64\",\"colour\",\"label\",\"blob\",\"A[1]\",\"A[2]\"",
            "0,0,2000000000,-9223372036854775807,18446744073709551615,1,\"a, \"\"b\"\"\",\"00ff\",0.1,2",
            "1,1,-3,9007199254740993,0,7,\"'=1+1\",\"\",3,4");
  }

  @Test
  void anArrayMayFillOneColumn() throws IOException {
    Outcome outcome =
        simulate(
            TestFmuFiles.of(FmiVersion.FMI_3),
            "--output-interval 0.5 --output-variable A[2,2]",
            inputs("time,A\n0,1 2 3 4\n1,5 6 7 8\n"));
    assertThat(result(outcome).numbers("A[4]")).startsWith(4, 6);
  }

  @Test
  void aCrashKeepsTheRowsSoFarAndTheEarlierResult() throws IOException {
    Path file = folder.resolve("new folder/out.csv");
    assertThat(simulate(model, "", "--output-file", file).code()).isZero();
    String good = Files.readString(file);
    Outcome crash =
        Outcome.of("simulate", model, "--start-value", TestFmuFiles.CRASH, "--output-file", file);
    Path partial = file.resolveSibling("out.incomplete.csv");
    assertThat(crash.code()).isEqualTo(1);
    assertThat(crash.err()).contains("fmi2DoStep at t = 0.3 s", partial.toString());
    assertThat(file).hasContent(good);
    assertThat(Files.readAllLines(partial)).isEqualTo(good.lines().limit(5).toList());
  }

  @Test
  void anEndlessCallMeetsTheTimeLimit() {
    Outcome hang =
        Outcome.of("simulate", model, "--start-value", TestFmuFiles.HANG, "--time-limit", "1");
    assertThat(hang.code()).isEqualTo(1);
    assertThat(hang.err()).contains("fmi2DoStep at t = 0.3 s");
    assertThat(hang.out().lines()).hasSize(5);
  }

  @Test
  void aModelMayEndTheSimulation() throws IOException {
    Outcome outcome = simulate(model, "--start-value " + TestFmuFiles.END);
    assertThat(result(outcome).times()).hasSize(5).endsWith(0.35);
    assertThat(outcome.err()).contains("ended the simulation itself at 0.35 s");
  }

  @Test
  void aFlagWinsOverTheParameterFile() {
    String flags =
        "--stop-time 0 --start-values-file models/pscad-vsm.ssv --start-value Lf=0.1"
            + " --output-variable fN --output-variable Lf";
    assertThat(simulate(Path.of("fmus/GridFormingConverter.fmu"), flags).out())
        .endsWith("\n0,60,0.1\n");
  }

  @Test
  void callsAreLoggedAndAStrayColumnIsNamed() throws IOException {
    Outcome outcome = simulate(model, "--log-fmi-calls", inputs("Time [s],U [V],gaer\n0,1,2\n"));
    assertThat(outcome.err()).contains("fmi2DoStep", "ignoring 'gaer'", "Did you mean 'gear'?");
    assertThat(result(outcome).numbers("x")).containsOnly(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--stop-time 1,5 | time,u;0,1 | --stop-time is '1,5'",
        "--stop-time -1 | time,u;0,1 | lies before the start time",
        "--output-interval 0 | time,u;0,1 | --output-interval is 0",
        "--output-interval 1e-12 | time,u;0,1 | is too short",
        "--start-value rate | time,u;0,1 | Write it as NAME=VALUE",
        "--start-value rtae=1 | time,u;0,1 | Did you mean 'rate'?",
        "--output-variable heigth | time,u;0,1 | Did you mean 'height'?",
        "--solver implict | time,u;0,1 | Did you mean 'implicit'?",
        "--stop-time 1 | time,u;0,1;1,NaN | line 3, column 'u'",
        "--stop-time 1 | time,gear;0,1;1,1.5 | line 3, column 'gear'",
        "--stop-time 1 | time,u;1,1;0,1 | time goes back",
        "--stop-time 1 | time,x;0,1 | no column is an input"
      })
  void badInputWritesNothing(String flags, String csv, String message) throws IOException {
    Object input = inputs(csv.replace(';', '\n'))[1];
    Outcome outcome =
        simulate(model, flags, "--input-file", input, "--output-file", folder.resolve("out/x.csv"));
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(message).hasLineCount(1);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void theInputFileIsNotOverwritten() throws IOException {
    Object input = inputs("time,u\n0,1\n")[1];
    assertThat(simulate(model, "", "--input-file", input, "--output-file", input).err())
        .contains("would replace it");
  }

  private Object[] inputs(String csv) throws IOException {
    return new Object[] {"--input-file", Files.writeString(folder.resolve("in.csv"), csv)};
  }

  private static Outcome simulate(Path fmu, String flags, Object... more) {
    Stream<String> typed = Stream.of(("--isolation none " + flags).strip().split(" "));
    return Outcome.of(
        Stream.of(Stream.of("simulate", fmu), typed, Stream.of(more)).flatMap(s -> s).toArray());
  }

  private Signals result(Outcome outcome) throws IOException {
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return Signals.read(Files.writeString(folder.resolve("result.csv"), outcome.out()));
  }
}
