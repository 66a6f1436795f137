package org.rokdeepc.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.control.Solution;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.loop.Feedback;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.InvalidInputException;

/** The keys of what changes with time, of circles and of periodic signals. */
class SchedulesTest {
  @TempDir Path folder;

  private Scenario read(String... assignments) {
    ScenarioSource source =
        ScenarioSource.parse(
            """
            plant: {fmu: plant.fmu, sampleTime: 1, inputDelay: 2, inputs: [{name: u, offset: 3}, v], outputs: [y]}
            controller: {type: narx-mpc, horizon: 4}
            run: {stopTime: 6}
            """,
            folder.resolve("s.yaml"));
    for (String assignment : assignments) {
      source = source.with(assignment, "--set");
    }
    return source.resolve();
  }

  @Test
  void eachValueReachesTheControllerInTheRowOfItsTime() throws IOException {
    Files.writeString(folder.resolve("tariff.csv"), "time,u\n0,10\n4,20\n");
    Scenario scenario =
        read(
            "run.limits={y: {max: [[3, 7]]}}",
            "run.prices.file=" + folder.resolve("tariff.csv"),
            "run.weights={y: [[0, 5], [2, 6]]}",
            "run.reference.u={sine: {amplitude: 1, frequency: 0.25}}");
    List<double[]> seen = new ArrayList<>();
    Controller recorder =
        new Controller() {
          @Override
          public void step(double[] measured, double[][] reference, double[] input) {
            seen.addAll(List.of(reference));
          }

          @Override
          public int inputCount() {
            return 2;
          }

          @Override
          public Optional<Solution> lastSolution() {
            return Optional.empty();
          }
        };

    new Feedback(recorder, scenario.loop(), scenario.wiring(), Progress.NONE)
        .decide(1, new double[1], new double[2]);

    assertThat(scenario.controller().schedules())
        .extracting(Schedule::name)
        .containsExactly("y.upperLimit", "u.price", "y.scheduledWeight", "u.reference");
    double[][] rows = seen.toArray(double[][]::new);
    // The outputs are those at 2 to 5 s. The plant receives the inputs at 3 to 6 s, when the run
    // ends.
    assertThat(DoubleArrays.column(rows, 1)).containsExactly(Double.NaN, 7, 7, 7);
    assertThat(DoubleArrays.column(rows, 2)).containsExactly(10, 20, 20, 0);
    assertThat(rows[0][3]).isEqualTo(5);
    assertThat(DoubleArrays.column(rows, 4))
        .containsExactly(new double[] {2, 3, 4, 3}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          run.limits={y: {min: [[0, 1], [2, 5]], max: 3}} | run.limits.y has its min above its max at 2 s
          run.limits={y: {}} | limits nothing
          run.limits={z: {max: 1}} | z
          run.weights={y: [[0, 1], [3, -1]]} | has a negative weight at 3 s
          run.weights={u: 1} | unknown key 'u' in run.weights
          controller.weights.output=0 | nothing would be tracked
          controller.risk=0.7 | risk is 0.7
          controller.feedthrough=[y] | Name measured disturbances alone
          controller.periodic={frequency: 0.1, harmonics: [1, 5]} | below half the sample rate
          controller.constraints.inputs=[{norm: [u, y], max: 1}] | norm
          controller.constraints.inputs=[{norm: [u, u], max: 1}] | each only once
          controller.constraints.inputs=[{norm: [u, v], min: 1}] | min
          controller.constraints.inputs=[{norm: [u, v], max: 1}, {coefficients: {u: 1}, min: 2}] | lies within the norm's max
          controller={type: pid, constraints: {inputs: [{norm: [u, v], max: 5}]}} | a PID cannot honour a norm
          """)
  void aMistakeIsNamed(String assignment, String words) {
    assertThatThrownBy(() -> read(assignment))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pid", "rokdeepc", "deepc"})
  void aMethodThatCannotFollowAScheduleSaysSo(String type) {
    assertThatThrownBy(() -> read("run.prices.u=1", "controller.type=" + type))
        .hasMessageContaining("cannot honour run.prices. Use narx-mpc.");
  }
}
