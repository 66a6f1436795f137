package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.data.Signals;

/** {@code run.inputs}, {@code run.requirements} and {@code type: none}. */
class ScriptedRunTest {
  private static final String SAG = "inputs: {Ug: [[0.04, 0.9], [0.07, 1]]}";

  @TempDir private Path folder;

  @Test
  void inputsFollowTheirFormsAndRestAtTheirStartValues() throws IOException {
    Outcome outcome =
        run(
            """
            startValues: {Ug: 0.98}, inputs: {Ug: [[0.02, 0.9]], breakerClosed: [[0.09, false]],
            Lg: {ramps: [[0.01, 0.4], [0.03, 0.5]]}, P0: {sine: {amplitude: 0.1, frequency: 25}}}""");

    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(column("Ud_ref")).containsOnly(1);
    assertThat(column("Ug")).startsWith(0.98, 0.98, 0.9);
    assertThat(Arrays.copyOf(column("Lg"), 5))
        .containsExactly(new double[] {0.4, 0.4, 0.45, 0.5, 0.5}, within(1e-12));
    assertThat(Arrays.copyOf(column("P0"), 5))
        .containsExactly(new double[] {0.5, 0.6, 0.5, 0.4, 0.5}, within(1e-12));
    assertThat(column("breakerClosed")).endsWith(1, 0, 0);
    assertThat(folder.resolve("out/data.csv")).doesNotExist();

    double[] first = column("Q_E");
    Outcome.of("run", folder.resolve("out/scenario.yaml"), "--out", folder.resolve("out"));
    assertThat(column("Q_E")).containsExactly(first);
  }

  @Test
  void stepsAFileAndEventsGiveTheSameRun() throws IOException {
    run("events: [{time: 0.04, set: {Ug: 0.9}}, {time: 0.07, set: {Ug: 1}}]");
    double[] byEvents = column("Q_E");
    assertThat(byEvents[5] - byEvents[4]).isGreaterThan(0.1);
    Files.writeString(folder.resolve("grid.csv"), "time,Ug\n0,1\n0.04,0.9\n0.07,1\n");

    for (String form : new String[] {SAG, "inputs: {file: grid.csv}"}) {
      assertThat(run(form).code()).isZero();
      assertThat(column("Q_E")).containsExactly(byEvents);
    }
  }

  @Test
  void thePlantStartsInTheSteadyStateOfAConstantInput() throws IOException {
    run("inputs: {Ug: 0.95}");

    assertThat(column("Q_E")[0]).isGreaterThan(0.15).isCloseTo(column("Q_E")[10], within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "variable: Ug, min: 0.9, max: 1                                  | 0 | 1 of 1 met",
        "variable: Ug, min: 0.95, to: 0.039                              | 0 | passed",
        "variable: Ug, min: 0.95, from: 0.061                            | 0 | passed",
        "variable: Ug, min: 0.95, to: 0.04                               | 1 | 0.9 pu at 0.04 s",
        "variable: Ug, min: 0.95, graceTime: 0.03                        | 0 | passed",
        "variable: Ug, min: 0.95, graceTime: 0.029                       | 1 | 30 ms",
        "variable: Ug, max: 0.95, holds: once                            | 0 | passed",
        "variable: Ug, max: 0.95, from: 0.07, holds: once                | 1 | no nearer than 1 pu",
        "name: Current, variable: i_abs, max: 0.55                       | 1 | Current: i_abs"
      })
  void aRequirementDecidesTheExitCode(String requirement, int code, String text)
      throws IOException {
    Outcome outcome = run(SAG + ", requirements: [{" + requirement + "}]");

    assertThat(outcome.code()).as(outcome.err()).isEqualTo(code);
    assertThat(outcome.out().replaceAll("\\s+", " ")).contains(text);
    assertThat(folder.resolve("out/summary.json"))
        .content()
        .containsPattern("\"requirementsPassed\" ?: " + (code == 0));
  }

  @Test
  void aRunThatEndsEarlyDoesNotMeetWhatComesLater() throws IOException {
    Outcome outcome =
        run("inputs: {loadScale: [[0.03, -50]]}, requirements: [{variable: U, max: 1000}]");

    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out().replaceAll("\\s+", " ")).contains("0 of 1 met", "ended before");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "inputs: {Ud_ref: 1}                                    | input of the controller",
        "inputs: {Ugg: 1}                                       | 'Ug'",
        "inputs: {fN: 60}                                       | fixed parameter",
        "inputs: {breakerClosed: {ramps: [[0, 1], [1, 0]]}}     | can only step",
        "inputs: {breakerClosed: [[0.01, 2]]}                   | true or false",
        "inputs: {Ug: 1}, events: [{time: 0, set: {Ug: 1}}]     | follows run.inputs",
        "requirements: [{variable: U}]                          | has no band",
        "requirements: [{variable: UU, max: 1}]                 | no variable 'UU'",
        "requirements: [{variable: U, min: 2, max: 1}]          | at least min",
        "requirements: [{variable: U, max: 1, to: 5}]           | within the run",
        "requirements: [{variable: U, max: 1, from: 0.011, to: 0.019}] | has no sample"
      })
  void aMistakeIsRefusedWithItsLine(String keys, String message) throws IOException {
    Outcome outcome = run(keys);

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("line 4", message);
  }

  private Outcome run(String keys) throws IOException {
    String yaml =
        """
        plant: {fmu: '%s', isolation: none, sampleTime: 0.01,
          inputs: [{name: Ud_ref, offset: 1}], outputs: [Q_E]}
        controller: {type: none}
        run: {stopTime: 0.1, %s}
        """
            .formatted(
                Path.of("fmus/GridFormingConverter.fmu").toAbsolutePath(), keys.replace('\n', ' '));
    Path file = Files.writeString(folder.resolve("test.yaml"), yaml);
    return Outcome.of("run", file, "--out", folder.resolve("out"));
  }

  private double[] column(String name) {
    return Signals.read(folder.resolve("out/trajectory.csv")).numbers(name);
  }
}
