package org.rokdeepc.control.fromlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.FreeRun;
import org.rokdeepc.control.identify.KernelPlacement;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.identify.OneStep;
import org.rokdeepc.control.identify.Runs;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.identify.Structure;
import org.rokdeepc.control.identify.StructureSearch;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.survey.DataCheck;

class ModelOfLogTest {
  private static final DoubleBinaryOperator LAG = (y, u) -> 0.9 * y + 0.2 * u;

  private final Random random = new Random(1);

  @Test
  void aRefitToFreeRunsRemovesTheBiasOfLeastSquares() {
    Fitter fitter = fitter(log(LAG, 1500, 0.4));

    Fit plain = fitter.arx(1);
    Fit refitted = fitter.refitted(plain).get(2);

    assertThat(plain.model().linear()[0][0]).isLessThan(0.8);
    assertThat(refitted.model().linear()[0][0]).isCloseTo(0.9, within(0.02));
    assertThat(settled(refitted, 0, 1) - settled(refitted, 0, 0)).isCloseTo(2, within(0.1));
  }

  @Test
  void aNonlinearPlantIsPredictedFarBetterThanByAnyArxModel() {
    DoubleBinaryOperator tank = (y, u) -> Math.max(0, y + 0.2 * (u + 1) - 0.2 * Math.sqrt(y));
    Samples log = log(tank, 600, 0.03);
    Samples truth = log(tank, 1000, 0);
    Runs test = new Runs(truth, truth.experiments(), 1000, 1000);

    double error = test.error(new ModelOfLog(Structure.FREE).fit(log, 1));

    for (int order = 1; order <= 12; order++) {
      assertThat(error).isLessThan(0.5 * test.error(fitter(log).arx(order)));
    }
  }

  @Test
  void anUnstablePlantThatWasLoggedUnderFeedbackKeepsItsPole() {
    double[] u = new double[800];
    double[] measured = new double[u.length];
    double y = 0;
    for (int t = 1; t < u.length; t++) {
      u[t] = random.nextGaussian() - 3 * measured[t - 1];
      y = 1.1 * y + 0.1 * u[t];
      measured[t] = y + 0.01 * random.nextGaussian();
    }
    Fit fit =
        new ModelOfLog(Structure.FREE).fit(Samples.of(Dataset.of(Experiment.of(u, measured))), 1);

    double[][] free =
        FreeRun.resting(fit.model(), new double[] {0.1}, new double[1]).through(new double[10][1]);
    assertThat(free[9][0] / free[8][0]).isCloseTo(1.1, within(0.02));
  }

  @Test
  void aLargePlantIsFittedOutputByOutputWithItsCouplings() {
    int size = 6;
    double[][] u = new double[500][size];
    double[][] measured = new double[u.length][];
    double[] y = new double[size];
    for (int t = 0; t < u.length; t++) {
      double[] before = y.clone();
      double[] now = u[t];
      Arrays.setAll(now, c -> random.nextGaussian());
      Arrays.setAll(
          y,
          o -> 0.7 * before[o] + 0.2 * before[(o + 2) % size] + now[o] - 0.5 * now[(o + 1) % size]);
      measured[t] = Arrays.stream(y).map(value -> value + 0.02 * random.nextGaussian()).toArray();
    }
    Samples log = Samples.of(Dataset.of(Experiment.of(u, measured)));

    Fit fit = StructureSearch.run(log, size, Structure.FREE, List.of()).get(0);

    double[][] response =
        FreeRun.resting(fit.model(), new double[size], new double[size])
            .through(new double[][] {{1, 0, 0, 0, 0, 0}, new double[size]});
    assertThat(response[0]).containsExactly(new double[] {1, 0, 0, 0, 0, -0.5}, within(0.02));
    assertThat(response[1])
        .containsExactly(new double[] {0.7, 0, 0, -0.1, 0.2, -0.35}, within(0.02));
  }

  @Test
  void aModelBeyondTheLimitOfSizeIsRefused() {
    Dataset wide = Dataset.of(Experiment.of(new double[9][25], new double[9][25]));
    assertThatThrownBy(() -> new DataCheck(wide, List.of(), List.of()).requireFittable())
        .hasMessageContaining("25 outputs among 50 signals are too many");
  }

  @Test
  void theMeanOfFitsPredictsTheMeanOfTheirPredictions() {
    Samples log = log((y, u) -> 0.8 * y + u * u, 300, 0.05);
    Fitter fitter = fitter(log);
    Fit linear = fitter.arx(2);
    Fit curved = fitter.refitted(KernelPlacement.addAtRandom(fitter.arx(1), log, 2, random)).get(0);
    double[] v = {0.3, 0.2, -0.5, 0.4, 1};

    double mean = (next(linear.model(), v) + next(curved.model(), 0.3, -0.5, 0.4, 1)) / 2;

    assertThat(next(Fit.mean(List.of(linear, curved)).model(), v)).isCloseTo(mean, within(1e-12));
  }

  @Test
  void aLoadIsTakenFromAQuietLeadInOnly() {
    Samples log = log(LAG, 600, 0.002);
    Fit fit = fitter(log).arx(1);
    StandingLoad load = new StandingLoad(fit, log);
    double[][] atOne = new double[49][];
    Arrays.fill(atOne, new double[] {1});
    Samples moving = log((y, u) -> LAG.applyAsDouble(y, u) + 0.1, 49, 0);

    assertThat(settled(load.after(new double[49][1], atOne), 1, 0)).isCloseTo(1, within(0.01));
    assertThat(load.after(moving.exogenous, moving.outputs)).isSameAs(fit);
  }

  private static double next(NarxModel model, double... v) {
    return new OneStep(model).predict(v)[0];
  }

  private static double settled(Fit fit, double start, double input) {
    double[][] held = new double[500][];
    Arrays.fill(held, new double[] {input});
    return FreeRun.resting(fit.model(), new double[] {start}, held[0]).through(held)[499][0];
  }

  private static Fitter fitter(Samples log) {
    return new Fitter(log, log.experiments(), 1);
  }

  /** Under random steps from -1 to 1. */
  private Samples log(DoubleBinaryOperator plant, int samples, double noise) {
    double[] u = new double[samples];
    double[] measured = new double[samples];
    double y = 0;
    for (int t = 0; t < samples; t++) {
      u[t] = t % 15 == 0 ? 2 * random.nextDouble() - 1 : u[t - 1];
      y = plant.applyAsDouble(y, u[t]);
      measured[t] = y + noise * random.nextGaussian();
    }
    return Samples.of(Dataset.of(Experiment.of(u, measured)));
  }
}
