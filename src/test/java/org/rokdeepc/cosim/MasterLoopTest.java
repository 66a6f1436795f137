package org.rokdeepc.cosim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.Solution;
import org.rokdeepc.cosim.collect.Excitation;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.cosim.collect.Waveform;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.data.Experiment;

class MasterLoopTest {
  private static final Clock FOUR_STEPS = new Clock(0, 0.1, 0, 4);
  private static final Reference TIME_TIMES_TEN =
      new Reference.Ramps(new double[] {0, 10}, new double[] {0, 100});

  private SummingPlant plant = new SummingPlant(Double.POSITIVE_INFINITY);
  private final Counter controller = new Counter();

  @Test
  void rowsHoldTheOutputReadAndTheInputHeldFromThen() {
    Trajectory rows = close(wiring(0, 0), FOUR_STEPS, false).trajectory();

    assertThat(first(rows.inputs())).containsExactly(1, 2, 3, 4, 4);
    assertThat(first(rows.outputs())).containsExactly(0, 1, 3, 6, 10);
    assertThat(controller.seen).containsExactly(0.0, 1.0, 3.0, 6.0);
    assertThat(plant.closed).isEqualTo(1);
  }

  @Test
  void timeIsAProductAndNeverASum() {
    Trajectory rows = close(wiring(0, 0), new Clock(0, 0.1, 0, 1000), false).trajectory();

    double[] products = IntStream.rangeClosed(0, 1000).mapToDouble(k -> k * 0.1).toArray();
    assertThat(rows.time()).containsExactly(products);
    assertThat(plant.stepTimes).last().isEqualTo(100.0);
  }

  @Test
  void anEventActsAfterTheOutputsOfItsRowAreRead() {
    Trajectory rows =
        close(wiring(0, 0), FOUR_STEPS, false, new Event(0.3, Map.of("d", "100"))).trajectory();

    assertThat(first(rows.outputs())).containsExactly(0, 1, 3, 6, 110);
    assertThat(first(rows.recorded())).containsExactly(0, 0, 0, 100, 100);
  }

  @Test
  void thePlantSettlesOnTheOffsetsBeforeTheFirstRow() {
    Wiring offset = wiring(Channel.named("u").withScaling(5, 1), 0, 0);

    Trajectory rows =
        close(offset, new Clock(1, 0.5, 3, 1), false, new Event(2, Map.of("d", "100")))
            .trajectory();

    assertThat(rows.time()).containsExactly(2.5, 3);
    assertThat(first(rows.outputs())).containsExactly(115, 216);
  }

  @Test
  void aDelayedInputReachesThePlantLater() {
    Trajectory rows = close(wiring(0, 2), FOUR_STEPS, false).trajectory();

    assertThat(first(rows.inputs())).containsExactly(0, 0, 1, 2, 2);
    assertThat(first(rows.outputs())).containsExactly(0, 0, 0, 1, 3);
  }

  @Test
  void withoutPreviewTheControllerSeesThePresentReference() {
    close(wiring(0, 0), FOUR_STEPS, false);

    assertThat(controller.targets.get(2)).containsExactly(new double[] {2}, within(1e-12));
  }

  @Test
  void withPreviewItSeesTheComingOnesEvenPastTheEnd() {
    close(wiring(0, 0), FOUR_STEPS, true);

    assertThat(controller.targets.get(3)).containsExactly(new double[] {4, 5, 6}, within(1e-12));
  }

  @Test
  void aFailingPlantLeavesTheRowsSoFar() {
    plant = new SummingPlant(0.25);

    ClosedLoop loop = close(wiring(0, 0), FOUR_STEPS, false);

    assertThat(loop.failure()).contains("blew up");
    assertThat(first(loop.trajectory().outputs())).containsExactly(0, 1, 3);
    assertThat(plant.closed).isEqualTo(1);
  }

  @Test
  void readingsThatWereSetAsideAreCountedInAWarning() {
    controller.believesUpTo = 2;

    assertThat(close(wiring(0, 0), FOUR_STEPS, false).warnings())
        .singleElement()
        .asString()
        .contains("2 of 4 samples set aside a reading", "the first at t = 0.2 s");
  }

  @Test
  void trainingPairsAnInputWithTheOutputOfTheNextRow() {
    Experiment samples = collect(0, 50, 1).dataset(0).experiments().get(0);

    assertThat(samples.length()).isEqualTo(50);
    assertThat(samples.output(0, 0)).isEqualTo(samples.input(0, 0));
    assertThat(samples.output(7, 0)).isEqualTo(samples.output(6, 0) + samples.input(7, 0));
  }

  @Test
  void trainingForADelayPairsAnOutputWithTheInputDecidedThen() {
    Experiment samples = collect(0, 50, 1).dataset(2).experiments().get(0);

    assertThat(samples.output(7, 0)).isEqualTo(samples.output(6, 0) + samples.input(5, 0));
  }

  @Test
  void eachExperimentGetsANewPlantAndNewDraws() {
    List<Recording> experiments = collect(0, 10, 2).recordings();

    assertThat(plant.instances).isEqualTo(2);
    assertThat(first(experiments.get(1).outputs())[0]).isZero();
    assertThat(first(experiments.get(1).inputs())).isNotEqualTo(first(experiments.get(0).inputs()));
  }

  @Test
  void excitationAndBothNoisesAreSeparateStreams() {
    int n = 4000;
    Recording clean = collect(0, n, 1).recordings().get(0);
    Recording noisy = collect(4, n, 1).recordings().get(0);
    Trajectory run = close(wiring(4, 0), FOUR_STEPS.withSamples(n), false).trajectory();
    double[] excitation = first(clean.inputs());
    double[] dataNoise = difference(first(noisy.outputs()), first(clean.outputs()));
    double[] runNoise = difference(first(run.measured()), first(run.outputs()));

    assertThat(first(noisy.inputs())).containsExactly(excitation);
    assertThat(meanProduct(dataNoise, dataNoise)).isCloseTo(4, within(0.4));
    assertThat(meanProduct(runNoise, runNoise)).isCloseTo(4, within(0.4));
    assertThat(meanProduct(dataNoise, runNoise)).isCloseTo(0, within(0.3));
    assertThat(meanProduct(dataNoise, excitation)).isCloseTo(0, within(0.15));
    assertThat(meanProduct(runNoise, excitation)).isCloseTo(0, within(0.15));
  }

  private ClosedLoop close(Wiring wiring, Clock clock, boolean preview, Event... events) {
    Script script = new Script(clock, Map.of(), List.of(events));
    var plan = new ClosedLoop.Plan(script, new Goal(List.of(TIME_TIMES_TEN), preview), 3, false);
    return ClosedLoop.run(plant, wiring, plan, controller, 1, Progress.NONE);
  }

  private TrainingData collect(double noiseVariance, int samples, int experiments) {
    Script script = new Script(FOUR_STEPS.withSamples(samples), Map.of(), List.of());
    Excitation excitation = new Excitation(new Waveform.Gaussian(1), List.of(1.0), false);
    var plan = new TrainingData.Plan(script, excitation, experiments, OutputRange.unbounded(1));
    return TrainingData.collect(
        plant, wiring(noiseVariance, 0), plan, Family.NONE, 1, Progress.NONE);
  }

  private static Wiring wiring(double noiseVariance, int delay) {
    return wiring(Channel.named("u"), noiseVariance, delay);
  }

  private static Wiring wiring(Channel input, double noiseVariance, int delay) {
    return new Wiring(
        List.of(input),
        List.of(Channel.named("y")),
        List.of(),
        List.of(noiseVariance),
        List.of("d"),
        delay);
  }

  private static double[] first(List<Series> columns) {
    return columns.get(0).values();
  }

  private static double[] difference(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] - b[k]).toArray();
  }

  private static double meanProduct(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).average().orElseThrow();
  }

  /** Decides 1, 2, 3, and so on, and notes what it was shown. */
  private static final class Counter implements Controller {
    final List<Double> seen = new ArrayList<>();
    final List<double[]> targets = new ArrayList<>();
    double believesUpTo = Double.POSITIVE_INFINITY;

    @Override
    public void step(double[] measured, double[][] reference, double[] input) {
      seen.add(measured[0]);
      targets.add(Arrays.stream(reference).mapToDouble(row -> row[0]).toArray());
      input[0] = seen.size();
    }

    @Override
    public boolean readingSetAside() {
      return seen.get(seen.size() - 1) > believesUpTo;
    }

    @Override
    public int inputCount() {
      return 1;
    }

    @Override
    public Optional<Solution> lastSolution() {
      return Optional.empty();
    }
  }
}
