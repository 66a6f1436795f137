package org.rokdeepc.control.identify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;

class IdentificationTest {
  private interface Law {
    double next(double[] y, double[] u, int t);
  }

  /** Poles at 0.9 ± 0.2i. */
  private static final Law RESONANT = (y, u, t) -> 1.8 * y[t - 1] - 0.85 * y[t - 2] + 0.05 * u[t];

  private static final Law SATURATING =
      (y, u, t) -> 0.9 * y[t - 1] - 0.1 * y[t - 1] * Math.abs(y[t - 1]) + 0.3 * Math.tanh(2 * u[t]);

  @Test
  void theSensitivitiesGiveTheGradientOfTheLoss() {
    Random random = new Random(1);
    double[][] outputs = new double[200][];
    double[][] exogenous = new double[200][];
    Arrays.setAll(
        outputs,
        t -> new double[] {Math.sin(0.2 * t), 3 * Math.cos(0.13 * t) + random.nextDouble()});
    Arrays.setAll(exogenous, t -> new double[] {random.nextDouble(), 10 * random.nextDouble()});
    boolean[] begins = new boolean[200];
    begins[0] = true;
    begins[90] = true;
    Samples data = new Samples(outputs, exogenous, begins);
    Fit start =
        KernelPlacement.add(
            Fit.unfiltered(NarxModel.persistence(new Lags(2, 1, 1, 3, 2)), data), data, 3, random);
    Parameters parameters = new Parameters(start, data, Parameters.Free.ALL);
    double[] theta =
        Arrays.stream(parameters.initial())
            .map(value -> value + 0.005 * random.nextGaussian())
            .toArray();
    NormalEquations equations = new NormalEquations(parameters, start);
    equations.form(parameters.fit(theta, start.errors()), data);

    for (int i = 0; i < theta.length; i++) {
      double[] moved = theta.clone();
      moved[i] += 1e-6;
      double above = StudentLoss.of(parameters.fit(moved, start.errors()), data);
      moved[i] -= 2e-6;
      double below = StudentLoss.of(parameters.fit(moved, start.errors()), data);
      assertThat(-equations.descent[i]).isCloseTo((above - below) / 2e-6, within(1e-5));
    }
  }

  @Test
  void noiseOnThePastOutputsDoesNotBiasTheFit() {
    Samples data = simulate(RESONANT, 2000, 0.05, 1);
    NarxModel model = search(data).model();

    assertThat(model.lags().outputLags()).isEqualTo(2);
    assertThat(model.kernels()).isZero();
    assertThat(Arrays.copyOf(model.linear()[0], 4))
        .containsExactly(new double[] {1.8, -0.85, 0.05, 0}, within(0.005));
  }

  @Test
  void aDeadTimeIsFound() {
    Law late = (y, u, t) -> 0.8 * y[t - 1] + 0.2 * u[Math.max(0, t - 14)];
    Fit fit = search(simulate(late, 1500, 0.01, 1));

    assertThat(fit.lags().inputLags()).isBetween(15, 17);
    assertThat(freeRunError(fit, simulate(late, 400, 0, 2))).isLessThan(0.005);
  }

  @Test
  void aNonlinearPlantIsLearnedInAnyUnits() {
    double[] offsets = {-4e3, 7};
    double[] scales = {1e-3, 1e3};
    Samples data = simulate(SATURATING, 1500, 0.01, 1);
    Samples fresh = simulate(SATURATING, 400, 0, 2);
    Fit fit = search(data.scaled(offsets, scales));
    Fit linear = StructureSearch.run(data, 1, Structure.FREE.linear(), List.of()).get(0);

    assertThat(freeRunError(linear, fresh)).isGreaterThan(0.05);
    assertThat(freeRunError(fit, fresh.scaled(offsets, scales)) * scales[0]).isLessThan(0.005);
    assertThat(
            freeRunError(linear.scaled(offsets, scales), fresh.scaled(offsets, scales)) * scales[0])
        .isCloseTo(freeRunError(linear, fresh), within(1e-8));
  }

  @Test
  void aGivenStructureIsKept() {
    Structure fixed = new Structure(OptionalInt.of(3), OptionalInt.of(4), OptionalInt.of(8), 0);
    NarxModel model =
        StructureSearch.run(simulate(RESONANT, 400, 0.01, 1), 1, fixed, List.of()).get(0).model();

    assertThat(model.lags()).isEqualTo(new Lags(1, 1, 0, 3, 4));
    assertThat(model.kernels()).isEqualTo(8);
  }

  private static Fit search(Samples data) {
    return StructureSearch.run(data, 1, Structure.FREE, List.of()).get(0);
  }

  private static double freeRunError(Fit fit, Samples test) {
    double[][] predicted =
        FreeRun.resting(fit.model(), test.outputs[0], test.exogenous[0]).through(test.exogenous);
    return Math.sqrt(
        IntStream.range(0, test.count())
            .mapToDouble(t -> Math.pow(predicted[t][0] - test.outputs[t][0], 2))
            .average()
            .orElseThrow());
  }

  private static Samples simulate(Law law, int count, double noise, long seed) {
    Random random = new Random(seed);
    double[] u = new double[count];
    double[] y = new double[count];
    for (int t = 2; t < count; t++) {
      u[t] = random.nextInt(5) == 0 ? 2 * random.nextDouble() - 1 : u[t - 1];
      y[t] = law.next(y, u, t);
    }
    double[] measured =
        Arrays.stream(y).map(value -> value + noise * random.nextGaussian()).toArray();
    return Samples.of(Dataset.of(Experiment.of(u, measured)));
  }
}
