package org.rokdeepc.study.margins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.SampledModel;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.cosim.sampled.SampledPlant;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.scenario.LoopUnderTest;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;

/** Margins by experiment, against those of the loop's equations. */
class MarginSearchTest {
  private static final double SAMPLE_TIME = 0.1;
  private static final double NOISE = Math.sqrt(1e-5);

  /** y⁺ = A·y + B·u. */
  private static final class Linear implements SampledPlant {
    private final double[][] A;
    private final double[][] B;
    private double[] y;

    Linear(double[][] A, double[][] B) {
      this.A = A;
      this.B = B;
      y = new double[A.length];
    }

    @Override
    public double[] outputs() {
      return y;
    }

    @Override
    public void step(double[] u, double seconds) {
      double[] before = y;
      y =
          IntStream.range(0, A.length)
              .mapToDouble(o -> Vectors.dot(A[o], before) + Vectors.dot(B[o], u))
              .toArray();
    }
  }

  /** With L = k / (z − a), the loop's pole a − k leaves the unit circle at k = a ± 1. */
  @ParameterizedTest
  @CsvSource({"0.6, 0.5", "0.95, 0.2", "1.2, 0.5"})
  void aProportionalLoopHasTheMarginsOfItsPole(double a, double k) {
    Margins margins = margins(new double[][] {{a}}, new double[][] {{1}}, k).get(0).worst();

    double crossover = Math.acos((1 + a * a - k * k) / (2 * a));
    double phase = Math.PI - Math.atan2(Math.sin(crossover), Math.cos(crossover) - a);
    assertThat(Margins.factor(margins.gainDecibels())).isCloseTo((a + 1) / k, within(0.02));
    assertThat(Margins.factor(margins.lowerGainDecibels()))
        .isCloseTo(Math.max(0, a - 1) / k, within(0.005));
    assertThat(margins.phaseDegrees()).isCloseTo(Math.toDegrees(phase), within(0.5));
    assertThat(margins.delaySeconds() / SAMPLE_TIME).isCloseTo(phase / crossover, within(0.05));
    assertThat(margins.sensitivityPeak())
        .isCloseTo(Math.max((1 + a) / (1 + a - k), Math.abs(1 - a) / (1 - a + k)), within(0.01));
  }

  /** At the margin of one input, A − B·K has the eigenvalue −1. */
  @Test
  void eachInputOfACoupledLoopHasItsOwnGainMargin() {
    double[][] A = {{0.8, 0.1}, {-0.1, 0.7}};
    double[][] B = {{1, 0.5}, {0.4, 0.8}};
    List<InputMargins> margins = margins(A, B, 0.5);

    for (int c = 0; c < 2; c++) {
      double[] k = {0.5, 0.5};
      k[c] *= Margins.factor(margins.get(c).worst().gainDecibels());
      double determinant =
          (1 + A[0][0] - B[0][0] * k[0]) * (1 + A[1][1] - B[1][1] * k[1])
              - (A[0][1] - B[0][1] * k[1]) * (A[1][0] - B[1][0] * k[0]);
      assertThat(determinant).isCloseTo(0, within(0.01));
    }
  }

  @Test
  void aLoopThatIsUnstableHasNone() {
    assertThat(margins(new double[][] {{0.6}}, new double[][] {{1}}, 1.7).get(0).worst())
        .isEqualTo(Margins.UNSTABLE);
  }

  /** Its filter answers large errors faster than small ones, which small signals cannot show. */
  @Test
  void narxMpcGoesUnstableWithinATenthOfItsGainMargin() {
    Supplier<Linear> plants = () -> new Linear(new double[][] {{0.8}}, new double[][] {{0.3}});
    Scenario scenario =
        scenario(
            """
            plant: {sampleTime: 0.1, inputs: [u0], outputs: [{name: y0, noiseVariance: 1e-5}]}
            data: {samples: 500, excitation: {variance: 0.05}}
            controller: {type: narx-mpc, adapt: true, horizon: 10, outputLags: 1, inputLags: 2, kernels: 0}
            """,
            "y0: 0.1");
    LoopUnderTest loop = loop(scenario, plants);
    double factor =
        Margins.factor(MarginSearch.of(loop, 2, Progress.NONE).get(0).worst().gainDecibels());

    assertThat(swing(loop, plants.get(), 0.9 * factor)).isLessThan(0.1 * NOISE);
    assertThat(swing(loop, plants.get(), 1.1 * factor)).isGreaterThan(NOISE);
  }

  /** The largest error long after a step, or in a burst of ten times its size. */
  private static double swing(LoopUnderTest loop, Linear plant, double gain) {
    return loop.ready()
        .withAnother(
            controller -> {
              controller.adapt(false);
              double largest = 0;
              for (int t = 0; t < 2000; t++) {

                double u = controller.step(plant.y, new double[] {t < 100 ? 0 : 0.05})[0];
                plant.step(new double[] {gain * u}, SAMPLE_TIME);
                double error = Math.abs(plant.y[0] - 0.05);
                largest = Math.max(largest, t >= 1800 || error > 10 * 0.05 ? error : 0);
              }
              return largest;
            });
  }

  private static List<InputMargins> margins(double[][] A, double[][] B, double kp) {
    Function<String, List<String>> each =
        pattern ->
            IntStream.range(0, A.length).mapToObj(c -> pattern.replace("#", "" + c)).toList();
    String text =
        "plant: {sampleTime: 0.1, inputs: %s, outputs: %s}%ncontroller: {type: pid, loops: %s}%n"
            .formatted(
                each.apply("u#"),
                each.apply("y#"),
                each.apply("{output: y#, input: u#, kp: " + kp + "}"));
    return MarginSearch.of(
        loop(scenario(text, "y0: 0.1"), () -> new Linear(A, B)), 2, Progress.NONE);
  }

  private static Scenario scenario(String text, String references) {
    String run = "run: {stopTime: 10, reference: {" + references + "}}";
    return ScenarioSource.parse(
            text.replace("plant: {", "plant: {fmu: unused.fmu, ") + run, Path.of("s.yaml"))
        .resolve();
  }

  private static LoopUnderTest loop(Scenario scenario, Supplier<Linear> plants) {
    Wiring wiring = scenario.wiring();
    PlantModel plant =
        new SampledModel(
            "linear", wiring, wiring.restingInputs(), name -> "", (u, clock, log) -> plants.get());
    Designer designer =
        scenario.needsData()
            ? Designer.of(scenario.task(), Optional.of(plant), Progress.NONE)
            : new Designer(TrainingData.NONE, Optional.of(plant), Progress.NONE);
    return new LoopUnderTest(
        scenario, plant, scenario.spec().start(scenario.task(), designer), designer.data());
  }
}
