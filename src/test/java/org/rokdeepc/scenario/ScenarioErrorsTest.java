package org.rokdeepc.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.support.InvalidInputException;

class ScenarioErrorsTest {
  private static final String TEXT =
      """
      version: 1
      plant:
        fmu: fmus/GridFormingConverter.fmu
        sampleTime: 0.002
        startValues: {breakerClosed: true}
        inputs: [{name: Ud_ref, offset: 1}]
        outputs: [{name: Q_E}]
        record: [dU]
      data: {samples: 100}
      controller:
        horizon: 6
        weights: {output: 10}
      run:
        stopTime: 0.5
        reference: {Q_E: [[0, 0], [0.1, 1]]}
        events:
          - {time: 0.4, set: {loadScale: 1.3}}
      """;
  private static final PlantModel PLANT = source(TEXT).resolve().openPlant();

  @AfterAll
  static void closePlant() {
    PLANT.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          version: 1     | version: 2              | 1  | version is 2. Give 1, or use a newer
          horizon        | horizn                  | 11 | unknown key 'horizn' in controller. Did you mean 'horizon'?
          sampleTime     | sampletime              | 4  | Did you mean 'sampleTime'?
          weights: {output: 10} | horizon: 7       | 12 | 'horizon' is given twice, first on line 11
          horizon: 6     | horizon: 0              | 11 | controller.horizon is 0. Give a whole number from 1
          horizon: 6     | horizon: 2.5            | 11 | controller.horizon is 2.5. Give a whole number
          horizon: 6     | type: deeepc            | 11 | Did you mean 'deepc'?
          horizon: 6     | form: robust            | 10 | controller.lambdaK is missing
          0.002          | 0,002                   | 4  | Give a number with a decimal point
          0.002          | .nan                    | 4  | plant.sampleTime is '.nan'. Give a number
          0.002          | 1e999                   | 4  | Give a smaller number
          offset: 1      | offset: 1,5             | 6  | decimal point, not a comma
          offset: 1      | offset:1                | 6  | Put a space after the colon
          offset: 1      | min: 2, max: 1          | 6  | plant.inputs[0].min is 2 and max is 1
          output: 10     | output: -1              | 12 | controller.weights.output is -1
          output: 10     | output: [1, 2]          | 12 | has 2 numbers for 1 output.
          samples: 100   | samples: 9              | 9  | At least 14 are needed
          samples: 100   | samples: 1e9            | 9  | from 1 to 200000
          stopTime: 0.5  | stopTime: 1e9           | 14 | Give at most 4000 s
          [0.1, 1]       | [-1, 1]                 | 15 | goes back in time
          {Q_E: [[       | {QE: [[                 | 15 | Did you mean 'Q_E'?
          [dU]           | [dU                     | 9  | not valid YAML
          [dU]           | &a [*a]                 | 8  | too many values
          name: Q_E      | name: Ud_ref            | 7  | is 'Ud_ref' again
          Ud_ref         | Ud_rf                   | 6  | Did you mean 'Ud_ref'?
          Ud_ref         | omega                   | 6  | 'omega' is an output, not an input
          Ud_ref         | breakerClosed           | 6  | a controller needs a real input
          [dU]           | [omga]                  | 8  | Did you mean 'omega'?
          Closed: true   | Closed: maybe           | 5  | maybe
          time: 0.4      | time: 0.401             | 17 | is 0.401 s, between two samples. Give 0.4 s or 0.402 s.
          time: 0.4      | time: -1                | 17 | Give a time from 0 s on
          loadScale      | loadScal                | 17 | Did you mean 'loadScale'?
          loadScale      | fN                      | 17 | 'fN' is a fixed parameter, so no event can change it
          loadScale      | P_E                     | 17 | 'P_E' is an output
          loadScale      | Ud_ref                  | 17 | is an input of the controller
          """)
  void anErrorNamesItsLineAndCause(String good, String bad, int line, String message) {
    assertThatThrownBy(() -> source(TEXT.replace(good, bad)).resolve().checkAgainst(PLANT))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("s.yaml, line " + line + ": ")
        .hasMessageContaining(message)
        .hasMessageNotContaining("\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          controller.horizon          | is not key.path=value
          controler.horizon=3         | Did you mean 'controller'?
          plant.inputs.Udref.max=1    | Did you mean 'Ud_ref'?
          plant.inputs.5.max=1        | lies past the end of inputs
          plant.inputDelay=6          | no input takes effect within the horizon of 6
          run.reference.Q_E=[[0, 1]   | not valid YAML
          compare.a.lamdaG=1          | Did you mean 'lambdaG'?
          """)
  void anErrorInAnOverrideIsBlamedOnIt(String assignment, String message) {
    assertThatThrownBy(() -> source(TEXT).with(assignment, "--set").resolve())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("--set")
        .hasMessageContaining(message);
  }

  @Test
  void aTabWhoseWidthMattersIsRefused() {
    String text = TEXT.replace("  weights: {output: 10}", "  weights:\n\toutput: 10");

    assertThatThrownBy(() -> source(text)).hasMessageContainingAll("line 13", "tab");
  }

  @Test
  void anEventAfterTheEndIsOnlyAWarning() {
    Scenario shortened = source(TEXT).with("run.stopTime=0.2", "--set").resolve();

    assertThat(shortened.loop().script().events()).isEmpty();
    assertThat(shortened.warnings()).singleElement().asString().contains("line 17", "never");
  }

  @Test
  void anOffsetOutsideItsBoundsIsAWarningUnlessItIsAuto() {
    ScenarioSource source =
        source(TEXT).with("plant.inputs=[{name: Ud_ref, offset: 1, min: 207}]", "--set");

    assertThat(source.resolve().warnings())
        .singleElement()
        .asString()
        .contains("outside its min and max");
    assertThat(source.with("plant.inputs.Ud_ref.offset=auto", "--set").resolve().warnings())
        .isEmpty();
  }

  @Test
  void anFmuInPlaceOfAScenarioIsPointedToInit() {
    assertThatThrownBy(() -> ScenarioSource.read(Path.of("fmus/BilinearPlant.fmu")))
        .hasMessageContaining("rokdeepc init");
  }

  private static ScenarioSource source(String text) {
    return ScenarioSource.parse(text, Path.of("s.yaml"));
  }
}
