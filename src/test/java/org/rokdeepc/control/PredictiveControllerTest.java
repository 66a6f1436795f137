package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.kernel.Kernel;

class PredictiveControllerTest {
  private static final Dataset DATA = Plants.bilinearData(300, 0.005, 1);
  private static final double[] REFERENCE = {0.1};

  private static ControllerSettings.Builder settings() {
    return ControllerSettings.builder(1, 1);
  }

  @Test
  void tracksTwoOutputsWithTwoInputs() {
    ControllerSettings settings =
        ControllerSettings.builder(2, 2).horizon(3).offsetFree(true).build();
    Controller controller =
        PredictiveController.train(
            settings, Dataset.of(Plants.excite(Plants.coupled(), 2, 400, 0.001, 1)));
    UnaryOperator<double[]> plant = Plants.coupled();
    double[] reference = {0.08, -0.05};
    double[] y = {0, 0};
    for (int t = 0; t < 200; t++) {
      y = plant.apply(controller.step(y, reference));
    }

    assertThat(y).containsExactly(reference, within(1e-4));
  }

  @Test
  void firstWindowHoldsTheOffsetsAndTheFirstMeasurement() {
    PredictiveController controller =
        PredictiveController.train(
            settings()
                .inputs(List.of(Channel.named("u").withScaling(0.01, 1)))
                .pastWindow(2)
                .build(),
            DATA);

    Solution expected =
        controller.solve(
            new double[][] {{0.01}, {0.01}},
            new double[][] {{0.04}, {0.04}},
            new double[][] {REFERENCE});

    assertThat(controller.step(new double[] {0.04}, REFERENCE))
        .containsExactly(expected.inputs()[0], within(1e-12));
  }

  @Test
  void controlHorizonAppliesSeveralSamplesOfEachPlan() {
    Controller controller = PredictiveController.train(settings().controlHorizon(3).build(), DATA);
    UnaryOperator<double[]> plant = Plants.bilinear();
    double[] y = {0};
    double[][] plan = {};
    for (int t = 0; t < 7; t++) {
      double[] u = controller.step(y, REFERENCE);
      assertThat(controller.lastSolution().isPresent()).isEqualTo(t % 3 == 0);
      plan = controller.lastSolution().map(Solution::inputs).orElse(plan);
      assertThat(u).containsExactly(plan[t % 3]);
      y = plant.apply(u);
    }
  }

  @Test
  void scalingMakesTheControllerTheSameInAnyUnits() {
    Experiment original = DATA.experiments().get(0);
    Experiment inVolts =
        Experiment.of(
            Arrays.stream(Plants.flat(original.inputs())).map(u -> 230 + 1000 * u).toArray(),
            Arrays.stream(Plants.flat(original.outputs())).map(y -> -5 + 0.001 * y).toArray());
    ControllerSettings scaled =
        ControllerSettings.builder(
                List.of(Channel.named("u").withScaling(230, 1000)),
                List.of(Channel.named("y").withScaling(-5, 0.001)))
            .build();

    double u =
        PredictiveController.train(settings().build(), DATA)
            .step(new double[] {0.02}, REFERENCE)[0];
    double volts =
        PredictiveController.train(scaled, Dataset.of(inVolts))
            .step(new double[] {-5 + 2e-5}, new double[] {-5 + 1e-4})[0];

    assertThat(volts).isCloseTo(230 + 1000 * u, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 1e200, 1e6})
  void failedSolveHoldsTheInputAndLeavesTheNextUnspoilt(double wild) {
    ControllerSettings settings =
        settings()
            .method(new Method.RoKDeePC(new Kernel.Exponential(0.2)))
            .screenReadings(false)
            .build();
    PredictiveController controller = PredictiveController.train(settings, DATA);
    double[] y = {0.05};
    double[] before = controller.step(y, REFERENCE);

    double[] held = controller.step(new double[] {wild}, REFERENCE);
    Solution failed = controller.lastSolution().orElseThrow();
    double[] after = controller.step(y, REFERENCE);

    assertThat(held).containsExactly(before);
    assertThat(failed.status()).isEqualTo(Status.FAILED);
    assertThat(controller.lastSolution().orElseThrow().status()).isEqualTo(Status.OPTIMAL);
    Solution fresh =
        controller.solve(new double[][] {held}, new double[][] {y}, new double[][] {REFERENCE});
    assertThat(after).containsExactly(fresh.inputs()[0], within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void valuesThatAreNotFiniteStayOutOfALongWindowAndOfTheObserver(boolean offsetFree) {
    Controller controller =
        PredictiveController.train(settings().pastWindow(3).offsetFree(offsetFree).build(), DATA);
    double[] missing = {Double.NaN};
    double[] y = {0.05};
    double[][][] samples = {
      {missing, REFERENCE},
      {y, REFERENCE},
      {missing, REFERENCE},
      {y, missing},
      {y, REFERENCE},
      {y, REFERENCE}
    };

    for (double[][] sample : samples) {
      assertThat(controller.step(sample[0], sample[1])[0]).isFinite();
      boolean usable = sample[0] != missing && sample[1] != missing;
      assertThat(controller.lastSolution().orElseThrow().status())
          .isEqualTo(usable ? Status.OPTIMAL : Status.FAILED);
    }
  }

  @Test
  void askingForDiagnosticsChangesNoInput() {
    ControllerSettings settings =
        settings()
            .method(new Method.RoKDeePC(new Kernel.Gaussian(0.2), 0.01, 1e8, 1, 0.1))
            .outputs(List.of(Channel.named("y").withBounds(-1, 0.08)))
            .build();
    Controller watched = PredictiveController.train(settings, DATA);
    Controller alone = PredictiveController.train(settings, DATA);
    UnaryOperator<double[]> plant = Plants.bilinear();
    double[] y = {0};
    for (int t = 0; t < 10; t++) {
      double[] u = watched.step(y, REFERENCE);
      assertThat(watched.lastSolution().orElseThrow().guarantee()).isPresent();
      assertThat(alone.step(y, REFERENCE)).containsExactly(u);
      y = plant.apply(u);
    }
  }

  @Test
  void spentBudgetsReturnAnImprovedPlanWithinTheLimits() {
    ControllerSettings.Builder settings =
        settings().inputs(List.of(Channel.named("u").withBounds(-0.09, 0.09)));
    double[][] rest = {{0}};
    Solution timed =
        PredictiveController.train(
                settings.solver(SolverSettings.DEFAULT.withTimeBudget(1e-9)).build(), DATA)
            .solve(rest, rest, new double[][] {REFERENCE});
    Solution counted =
        PredictiveController.train(
                settings.solver(SolverSettings.DEFAULT.withMaxIterations(1)).build(), DATA)
            .solve(rest, rest, new double[][] {REFERENCE});

    assertThat(timed.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(counted.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(timed.inputs()).isDeepEqualTo(counted.inputs());
    assertThat(timed.inputs()[0][0]).isBetween(0.08, 0.09);
  }

  @Test
  void chargingTheFirstMoveShortensIt() {
    Weights charged = new Weights(List.of(1000.0), List.of(1.0), List.of(1e9), true);
    Solution solution =
        PredictiveController.train(settings().weights(charged).build(), DATA)
            .solve(new double[][] {{-0.03}}, new double[][] {{0}}, new double[][] {REFERENCE});

    assertThat(solution.inputs()[0][0]).isCloseTo(-0.03, within(1e-5));
  }

  @Test
  void dataDistanceTellsInterpolationFromExtrapolation() {
    PredictiveController controller = PredictiveController.train(settings().build(), DATA);
    double[][] near = {{0.05}};
    double[][] far = {{0.8}};

    assertThat(controller.solve(near, near, near).dataDistance()).isLessThan(1);
    assertThat(controller.solve(far, far, near).dataDistance())
        .isGreaterThan(Solution.FAR_FROM_DATA);
  }
}
