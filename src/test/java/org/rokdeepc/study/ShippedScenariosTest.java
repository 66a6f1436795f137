package org.rokdeepc.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.cosim.Event;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.run.SingleRun;
import org.rokdeepc.study.verdict.Verdict.Grade;

/** Each shipped scenario shows what its first lines promise. */
@Tag("slow")
class ShippedScenariosTest {
  private static final double TRACKING_PERCENT = 2;

  @ParameterizedTest
  @ValueSource(strings = {"converter-grid", "converter-islanded"})
  void theMedianCostOfTenSeedsIsAtMost45(String name) {
    ScenarioSource source = source(name);
    double[] costs;
    try (PlantModel plant = source.resolve().openPlant()) {
      costs =
          LongStream.rangeClosed(1, 10)
              .parallel()
              .mapToObj(seed -> runOn(plant, source.withSeed(seed).resolve()))
              .mapToDouble(result -> result.metrics().cost())
              .sorted()
              .toArray();
    }

    assertThat((costs[4] + costs[5]) / 2).isLessThanOrEqualTo(45);
  }

  @Test
  void theConverterHoldsItsReactivePowerWhileTheGridsFrequencyDips() {
    RunResult result = run("converter-on-grid");

    assertThat(result.requirements()).hasSize(2).allMatch(check -> check.passed());
    assertThat(result.requirements().get(0).value()).isLessThan(49.7);
  }

  @Test
  void theFirstScenarioSettlesAndRidesThroughTheSag() {
    RunResult result = run("converter");

    assertThat(result.warnings()).isEmpty();
    assertThat(result.verdict().gravest().grade()).isEqualTo(Grade.TRACKS);
    assertThat(result.metrics().worstSteadyErrorPercent()).isLessThan(1);
    assertThat(result.metrics().worstSettlingSeconds()).isLessThan(0.05);
    assertThat(result.verdict().recoveries())
        .hasSize(2)
        .allMatch(back -> back.seconds().orElseThrow() < 0.1);
  }

  @Test
  void aLambdaKThatTheDataHasOutgrownIsNamedWithOneThatServes() {
    ScenarioSource soft =
        source("converter-pq")
            .with("data.samples=4000", "")
            .with("controller.lowRank.rank=200", "")
            .with("run.stopTime=2.9", "")
            .with("run.reference.Q_E=0.04", "")
            .with("controller.lambdaK=1e11", "");
    RunResult lost = SingleRun.run(soft.resolve(), Progress.NONE);
    String advised =
        lost.verdict().gravest().remedy().replaceAll("Raise lambdaK to (\\S+),.*", "$1");
    RunResult kept =
        SingleRun.run(soft.with("controller.lambdaK=" + advised, "").resolve(), Progress.NONE);

    assertThat(lost.warnings()).anyMatch(warning -> warning.startsWith("lambdaK is too small"));
    assertThat(lost.verdict().gravest().grade().isBad()).isTrue();
    assertThat(kept.warnings()).isEmpty();
  }

  @Test
  void theHouseKeepsItsBandAndHeatsWhilePowerIsCheap() {
    RunResult result = run("house");
    double[] power = result.trajectory().series("P").values();
    double[] tariff =
        result.trajectory().scheduled().values().get(new Schedule("P", Schedule.Quantity.PRICE));
    double bill = Vectors.dot(Arrays.copyOf(power, 288), tariff);

    assertThat(result.verdict().gravest().grade()).isEqualTo(Grade.KEEPS_LIMITS);
    assertThat(result.verdict().violations().largest()).isLessThan(0.1);
    assertThat(result.metrics().bill()).isCloseTo(bill, within(1e-9));
    assertThat(bill / Arrays.stream(power, 0, 288).sum())
        .isLessThan(0.85 * Arrays.stream(tariff).average().orElseThrow());
  }

  @Test
  void theInverterFeedsACleanSineIntoAWeakerGrid() {
    RunResult result = run("inverter");

    assertThat(result.verdict().harmonics().get(0).thdPercent()).isLessThan(0.15);
    assertThat(result.verdict().harmonics().get(0).amplitudeErrorPercent())
        .isCloseTo(0, within(0.2));
    assertThat(result.experiments().entries()).hasSizeLessThan(25);
  }

  @Test
  void oneControllerServesTheGridAndTheIsland() {
    RunResult result = run("converter-modes");

    assertThat(result.requirements()).hasSize(2).allMatch(check -> check.passed());
    assertThat(result.verdict().gravest().grade()).isEqualTo(Grade.TRACKS);
  }

  @Test
  void theBilinearPlantFollowsBothSteps() {
    assertThat(run("bilinear").metrics().steps())
        .hasSize(2)
        .allMatch(step -> step.steadyErrorPercent() < 10);
  }

  @Test
  void theVoltageIsHeldThroughIslanding() {
    RunResult result = run("converter-islanding");

    assertThat(result.events()).containsExactly(new Event(0.5, Map.of("breakerClosed", "false")));
    assertThat(over(result, "P_E", 1, 1.5).getAverage())
        .isGreaterThan(over(result, "P_E", 0.3, 0.5).getAverage() + 0.2);
    assertTracks(result, "dU", 1, 1.5, 0.05);
    assertThat(over(result, "dU", 0.5, 1.5).getMin()).isCloseTo(0.05, within(0.05));
    assertThat(over(result, "dU", 0.5, 1.5).getMax()).isCloseTo(0.05, within(0.05));
  }

  @Test
  void theReactivePowerRecoversFromALoadStep() {
    RunResult result = run("converter-load-step");

    assertThat(over(result, "P_L", 1.5, 2).getAverage())
        .isGreaterThan(1.3 * over(result, "P_L", 0.5, 1).getAverage());
    assertTracks(result, "Q_E", 1.5, 2, 0.1);
  }

  @Test
  void theReactivePowerRecoversDuringAndAfterASag() {
    RunResult result = run("converter-voltage-sag");

    assertThat(over(result, "Q_E", 0.6, 0.7).getMax()).isGreaterThan(0.14);
    assertTracks(result, "Q_E", 0.9, 1.2, 0.1);
    assertTracks(result, "Q_E", 1.5, 1.8, 0.1);
  }

  @Test
  void aWeakGridIsTrackedOnlyWithTheObserver() {
    Scenario with = source("converter-weak-grid").resolve();
    Scenario without =
        source("converter-weak-grid").with("controller.offsetFree=false", "").resolve();

    try (PlantModel plant = with.openPlant()) {
      Designer designer = Designer.of(with.task(), Optional.of(plant), Progress.NONE);
      RunResult observed =
          SingleRun.run(
              with,
              designer,
              ready -> plant,
              SingleRun.Caveats.NONE,
              Progress.NONE,
              SingleRun.Sequel.NONE);
      RunResult plain =
          SingleRun.run(
              without,
              designer,
              ready -> plant,
              SingleRun.Caveats.NONE,
              Progress.NONE,
              SingleRun.Sequel.NONE);

      assertTracks(observed, "Q_E", 0.45, 0.8, 0.1);
      assertTracks(observed, "Q_E", 1.15, 1.5, 0.05);
      assertThat(plain.metrics().steps().get(0).steadyErrorPercent())
          .isGreaterThan(TRACKING_PERCENT);
    }
  }

  @Test
  void theConverterRunsAlongEachLimitAndThenTracksAgain() {
    RunResult result = run("converter-limits");

    assertThat(result.limits()).extracting(Channel::name).hasSize(3);
    assertThat(over(result, "Ud_ref", 0, 1.6).getMin()).isGreaterThanOrEqualTo(0.9);
    assertThat(over(result, "Ud_ref", 0, 1.6).getMax()).isLessThanOrEqualTo(1.1);
    // The limits hold for the prediction, so the true outputs may pass them by about the noise.
    double noise = Math.sqrt(5e-6);
    assertThat(over(result, "dU", 0.3, 0.7).getAverage()).isCloseTo(0.02, within(noise));
    assertThat(over(result, "dU", 0, 1.6).getMax()).isLessThan(0.02 + 3 * noise);
    assertThat(over(result, "Q_E", 0.8, 1.2).getAverage()).isCloseTo(-0.05, within(noise));
    assertThat(over(result, "Q_E", 0, 1.6).getMin()).isGreaterThan(-0.05 - 3 * noise);
    assertTracks(result, "Q_E", 1.3, 1.6, 0.05);
    // Along the limit the input follows a slow swing of the rotor, and must not chatter around it.
    assertThat(
            over(result, "Ud_ref", 0.9, 1.0).getMax() - over(result, "Ud_ref", 0.9, 1.0).getMin())
        .isLessThan(0.01);
    assertThat(result.verdict().gravest().grade()).isEqualTo(Grade.LIMITED);
  }

  @Test
  void activeAndReactivePowerAreSteppedIndependently() {
    RunResult result = run("converter-pq");

    assertThat(over(result, "P_E", 1.75, 3).getAverage()).isCloseTo(0.6, within(0.002));
    assertThat(over(result, "Q_E", 1.75, 3).getAverage()).isCloseTo(0.04, within(0.002));
    assertThat(over(result, "P_E", 4.5, 6).getAverage()).isCloseTo(0.6, within(0.002));
    assertThat(over(result, "Q_E", 4.5, 6).getAverage()).isCloseTo(0.1, within(0.002));
  }

  private static void assertTracks(
      RunResult result, String output, double from, double to, double reference) {
    assertThat(over(result, output, from, to).getAverage())
        .isCloseTo(reference, withinPercentage(TRACKING_PERCENT));
  }

  private static DoubleSummaryStatistics over(
      RunResult result, String signal, double from, double to) {
    Trajectory rows = result.trajectory();
    double[] values =
        Stream.of(rows.inputs(), rows.outputs(), rows.recorded())
            .flatMap(List::stream)
            .filter(series -> series.name().equals(signal))
            .findFirst()
            .orElseThrow()
            .values();
    return IntStream.range(0, values.length)
        .filter(k -> rows.time()[k] >= from && rows.time()[k] <= to)
        .mapToDouble(k -> values[k])
        .summaryStatistics();
  }

  private static RunResult runOn(PlantModel plant, Scenario scenario) {
    return complete(SingleRun.run(scenario, plant, Progress.NONE, SingleRun.Sequel.NONE));
  }

  private static RunResult run(String name) {
    return complete(SingleRun.run(source(name).resolve(), Progress.NONE));
  }

  private static RunResult complete(RunResult result) {
    assertThat(result.failure()).isEmpty();
    return result;
  }

  private static ScenarioSource source(String name) {
    return ScenarioSource.read(Path.of("scenarios", name + ".yaml"));
  }
}
