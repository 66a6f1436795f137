package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;

class VerifyCommandTest {
  private static final String SCENARIO =
      """
      plant:
        fmu: %s
        isolation: none
        sampleTime: 0.002
        startValues: {iMax: 1.5, Uz: 0.95, Lv: 0.15, J: 0.01, D: 0.06, Kd: 0.3}
        inputs: [{name: Ud_ref, offset: 1.0, min: 0.8, max: 1.2}]
        outputs: [Q_E]
        uncertain: {Lg: {min: 0.2, max: 0.6}, breakerClosed: {values: [true]}}
      controller: {type: pid, loops: [{kp: 0.01, ki: 15}]}
      run:
        stopTime: 0.5
        reference: {Q_E: 0.1}
        requirements: [{variable: Q_E, min: 0.09, max: 0.11, from: 0.4}]
      """
          .formatted(Path.of("fmus/GridFormingConverter.fmu").toAbsolutePath());

  @TempDir Path folder;
  private Path scenario;
  private StudyFolder results;

  @BeforeEach
  void writeScenario() throws IOException {
    scenario = Files.writeString(folder.resolve("s.yaml"), SCENARIO);
    results = new StudyFolder(folder.resolve("out"));
  }

  @Test
  void itRunsTheCornersAndTheDrawsAsRunWould() {
    Outcome outcome = results.run("verify", scenario, "--draws", 3);
    StudyFolder corner = new StudyFolder(folder.resolve("corner"));
    corner.run("run", scenario, "--set", "run.startValues.Lg=0.6");

    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(outcome.out()).contains("Robust: all 6 runs pass", "on the plant's FMU");
    assertThat(results.column("plant"))
        .containsExactly("nominal", "corner", "corner", "draw", "draw", "draw");
    assertThat(results.numbers("realisedCost")[2])
        .isEqualTo(corner.summary().get("realisedCost").asDouble());
    assertThat(results.path().resolve("report.html"))
        .content()
        .contains("class=\"map\"", "Gain of the loop");
  }

  @Test
  void aRequirementThatFailsAtACornerIsNamedAndFailsTheCommand() {
    Outcome outcome =
        results.run("verify", scenario, "--draws", 1, "--set", "plant.inputs.Ud_ref.max=1.02");

    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out()).contains("Fails:", "At Lg = 0.6");
  }

  @Test
  void aBlockHasTheMarginsOfItsController() {
    Path block = folder.resolve("Block.fmu");
    Outcome.of("export", scenario, "--output-file", block);
    results.run("verify", scenario, "--draws", 1);
    JsonNode own = results.summary().at("/margins/Ud_ref");

    results.run(
        "verify", scenario, "--draws", 1, "--set", "controller={type: fmu, file: " + block + "}");

    for (String key : List.of("gainDecibels", "phaseDegrees", "delaySeconds")) {
      assertThat(results.summary().at("/margins/Ud_ref/" + key).asDouble())
          .isPositive()
          .isCloseTo(own.get(key).asDouble(), within(1e-3));
    }
  }

  @Test
  void experimentsCoverTheFamily() {
    Scenario spread =
        ScenarioSource.read(scenario)
            .with("controller={type: deepc}", "test")
            .with("data={samples: 800, excitation: {variance: 1e-12}}", "test")
            .resolve();
    try (PlantModel plant = spread.openPlant()) {
      List<Recording> data =
          Designer.gather(spread.task(), Optional.of(plant), Progress.NONE).recordings();

      // With next to no excitation, only another grid moves the reactive power.
      assertThat(
              data.stream()
                  .map(it -> Math.round(1e4 * it.outputs().get(0).values()[50]))
                  .distinct())
          .hasSizeGreaterThan(4);
      assertThat(data.stream().mapToInt(Recording::sampleCount).sum()).isEqualTo(800);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      plant.uncertain.Lgg={min: 1, max: 2}           | Did you mean 'Lg'
      plant.uncertain.Lg.max=0.1                     | a number above the min
      plant.uncertain.Lg.values=[1]                  | either a min and a max
      plant.uncertain.Ud_ref={min: 1, max: 2}        | is a signal of the controller
      plant.uncertain.breakerClosed={min: 0, max: 1} | breakerClosed
      controller.type=none                           | Choose a method
      """)
  void whatCannotBeVerifiedIsRefused(String assignment, String message) {
    Outcome outcome = results.run("verify", scenario, "--set", assignment);

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
  }
}
