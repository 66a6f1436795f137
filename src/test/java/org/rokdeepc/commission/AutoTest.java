package org.rokdeepc.commission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.collect.ExperimentLog.Ending;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.run.SingleRun;
import org.rokdeepc.task.ControlTask;

class AutoTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final String SCENARIO =
      """
      plant:
        sampleTime: 1
        inputs: [{name: u, scale: 2, min: -1, max: 1}]
        outputs: [{name: y, noiseVariance: 2.5e-5}]
      data: {samples: 1000}
      controller: {type: auto}
      run:
        stopTime: 150
        reference: {y: [[0, 0], [10, 0.4], [50, -0.3]]}
        events: [{time: 90, set: {load: 0.1}}]
      """;

  @Test
  void anUnstablePlantIsRestartedAtItsSafeRangeAndThenControlledWithinTheBudget() {
    LagPlant plant = new LagPlant(1.1, 0.3, 0, NEVER);
    Scenario scenario = scenario("plant.outputs.y.safeMin=-0.7", "plant.outputs.y.safeMax=0.7");
    TrainingData data = gather(scenario, plant);
    Commissioned made = tune(scenario, data, plant);

    assertThat(plant.steps)
        .isBetween(900, 1000)
        .isEqualTo(made.tuning().orElseThrow().choice().orElseThrow().plantSamples());
    assertThat(plant.loadsSet).isZero();
    assertThat(data.experiments().count(Ending.LEFT_SAFE_RANGE)).isGreaterThan(2);
    for (Recording recording : data.recordings()) {
      double[] y = recording.outputs().get(0).values();
      assertThat(Vectors.maxAbs(Arrays.copyOf(y, y.length - 1))).isLessThanOrEqualTo(0.7);
    }
    assertSettles(made, plant);
  }

  @Test
  void aFailureOfThePlantEndsOnlyItsExperiment() {
    LagPlant plant = new LagPlant(1.1, 0.3, 0, 0.8);
    TrainingData data = gather(scenario(), plant);

    assertThat(data.failure()).isEmpty();
    assertThat(data.experiments().count(Ending.PLANT_FAILED)).isGreaterThan(2);
    assertThat(data.warnings())
        .singleElement()
        .asString()
        .contains("the plant failed in", "The first: ");
    assertSettles(tune(scenario(), data, plant), plant);
  }

  @Test
  void aStartUpTransientIsWaitedOutAndCounted() {
    LagPlant plant = new LagPlant(0.7, 0.3, -5, NEVER);
    TrainingData data = gather(scenario(), plant);
    tune(scenario(), data, plant);

    assertThat(data.experiments().startUpSamples()).isBetween(12, 30);
    assertThat(plant.steps).isLessThanOrEqualTo(1000);
    assertThat(data.recordings())
        .allSatisfy(it -> assertThat(it.outputs().get(0).values()[0]).isCloseTo(0, within(0.04)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 100})
  void anUnboundedInputIsProbedAtTheSizeThatThePlantNeeds(double gain) {
    LagPlant plant = new LagPlant(0.8, 0.2 * gain, 0, NEVER);
    Scenario scenario =
        scenario(
            "data.samples=2000",
            "plant.inputs=[{name: u, scale: 1}]",
            "controller.weights={input: 0, inputRate: " + 100 * gain * gain + "}",
            "run.events=null");
    TrainingData data = gather(scenario, plant);

    assertSettles(tune(scenario, data, plant), plant);
  }

  @Test
  void anInputDelayIsLearned() {
    LagPlant plant = new LagPlant(0.8, 0.2, 0, NEVER);
    Scenario scenario = scenario("plant.inputDelay=6");
    TrainingData data = gather(scenario, plant);

    assertSettles(tune(scenario, data, plant), plant);
  }

  @Test
  void theWrittenScenarioRepeatsTheRun() {
    LagPlant plant = new LagPlant(0.8, 0.2, 0, NEVER);
    RunResult first = run(scenario("data.samples=500", "plant.outputs.y.scale=auto"), plant);
    String written = first.scenarioYaml().apply(Path.of("").toAbsolutePath());
    RunResult again = run(ScenarioSource.parse(written, Path.of("again.yaml")).resolve(), plant);

    assertThat(written).contains("type: auto");
    assertThat(again.trajectory()).usingRecursiveComparison().isEqualTo(first.trajectory());
  }

  @Test
  void aGivenExcitationIsMadeUpAfterEachExitFromTheSafeRange() {
    LagPlant plant = new LagPlant(1.1, 0.3, 0, NEVER);
    Scenario scenario =
        scenario(
            "controller.type=deepc", "plant.outputs.y.safeMax=1", "plant.outputs.y.safeMin=-1");
    TrainingData data = gather(scenario, plant);

    assertThat(plant.steps).isEqualTo(1000);
    assertThat(data.dataset(0).experiments())
        .allSatisfy(
            it -> assertThat(Math.abs(it.output(it.length() - 1, 0))).isLessThanOrEqualTo(1));
    assertThat(data.experiments().count(Ending.LEFT_SAFE_RANGE))
        .isGreaterThanOrEqualTo(plant.instances - 1)
        .isGreaterThan(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "deepc"})
  void aPlantThatNeverIsInItsSafeRangeIsGivenUpWithARemedy(String type) {
    LagPlant plant = new LagPlant(0.8, 0.2, 0, NEVER);
    TrainingData data =
        gather(scenario("controller.type=" + type, "plant.outputs.y.safeMin=3"), plant);

    assertThat(data.failure().orElseThrow()).contains("Check safeMin and safeMax");
    assertThat(plant.instances).isLessThanOrEqualTo(10);
  }

  private static void assertSettles(Commissioned made, PlantModel plant) {
    ControlTask task = made.task();
    ClosedLoop loop =
        ClosedLoop.run(
            plant,
            task.wiring(),
            task.loop(),
            made.design().controller(),
            task.seed(),
            Progress.NONE);
    double[] y = loop.trajectory().outputs().get(0).values();
    assertThat(Arrays.stream(y, 35, 50).average().orElseThrow()).isCloseTo(0.4, within(0.01));
    assertThat(Arrays.stream(y, 130, 150).average().orElseThrow()).isCloseTo(-0.3, within(0.01));
  }

  private static TrainingData gather(Scenario scenario, PlantModel plant) {
    return Designer.gather(scenario.task(), Optional.of(plant), Progress.NONE);
  }

  private static Commissioned tune(Scenario scenario, TrainingData data, PlantModel plant) {
    return new Designer(data, Optional.of(plant), Progress.NONE).design(scenario.task());
  }

  private static RunResult run(Scenario scenario, PlantModel plant) {
    return SingleRun.run(scenario, plant, Progress.NONE, SingleRun.Sequel.NONE);
  }

  private static Scenario scenario(String... assignments) {
    ScenarioSource source = ScenarioSource.parse(SCENARIO, Path.of("lag.yaml"));
    for (String assignment : assignments) {
      source = source.with(assignment, "the test");
    }
    return source.resolve();
  }
}
