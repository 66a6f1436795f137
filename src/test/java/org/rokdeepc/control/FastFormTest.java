package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.rokdeepc.control.formulation.Training;
import org.rokdeepc.control.model.Spectrum;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.rokdeepc.InnerProblem;
import org.rokdeepc.control.rokdeepc.QuadraticForm;
import org.rokdeepc.control.solve.ReducedCost;
import org.rokdeepc.control.solve.StepProblem;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.kernel.Definitions;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.linalg.Vectors;

/** The cost with g eliminated, against (29) with g kept. */
class FastFormTest {
  static final List<Kernel> KERNELS = Definitions.ALL;
  private static final SolverSettings TIGHT = SolverSettings.DEFAULT.withTolerance(1e-8);

  private static ControllerSettings.Builder settings(Kernel kernel) {
    return ControllerSettings.builder(2, 2)
        .method(new Method.RoKDeePC(kernel, 0.01, 1e6, 2, 0))
        .pastWindow(2)
        .horizon(3)
        .weights(Weights.of(new double[] {1000, 0}, new double[] {1, 3}, new double[] {100, 20}))
        .solver(TIGHT);
  }

  @ParameterizedTest
  @FieldSource("KERNELS")
  void planIsStationaryForTheCostMinimisedOverGDirectly(Kernel kernel) {
    Unreduced problem = Unreduced.random(settings(kernel).build(), 120, 1);

    Solution solution = problem.solve();

    double[] u = Plants.flat(solution.inputs());
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.cost()).isCloseTo(problem.quadraticCost(u), withinPercentage(1e-6));
    assertThat(Plants.flat(solution.outputs()))
        .containsExactly(problem.Y.mult(problem.quadraticG(u)).getDDRM().data, within(1e-8));
    assertThat(Vectors.maxAbs(finiteDifferences(problem, u))).isLessThan(1e-4);
  }

  @ParameterizedTest
  @FieldSource("KERNELS")
  void gradientsAgreeWithFiniteDifferences(Kernel kernel) {
    Unreduced unreduced = Unreduced.random(settings(kernel).build(), 80, 2);
    ControllerSettings settings = unreduced.settings;
    QuadraticForm method = (QuadraticForm) settings.method().formulation();
    Training training = settings.training(unreduced.data, new Training.Memory());
    Problem problem = training.problem();
    Spectrum spectrum = training.spectrum(kernel);
    Query query = new Query(training.task, 0);
    Vectors.copy(unreduced.past(), query.past);
    Vectors.copy(Plants.flat(unreduced.reference), query.reference);
    double[] u = new Random(3).doubles(6, -0.1, 0.1).toArray();
    double[] expected = finiteDifferences(unreduced, u);

    InnerProblem inner = new InnerProblem(problem, method, spectrum);
    inner.setPast(query.past);
    inner.moveTo(u);
    inner.solve(query);
    double[] inEigenbasis = new double[u.length];
    inner.gradient(query, inEigenbasis);

    ReducedCost cost = new ReducedCost(problem, method.costModel(training), null);
    StepProblem slack = new StepProblem(problem, cost.local, StepProblem.Kind.SLACK_ONLY);
    cost.start(query, u);
    cost.linearise();
    cost.prepare(slack, false);
    slack.solve(query);
    double[] fast = cost.local.gradient.clone();
    for (int i = 0; i < slack.nu.length; i++) {
      Vectors.addScaled(-2 * slack.nu[i], cost.local.G[i], fast);
    }
    for (int a = 0; a < u.length; a++) {
      fast[a] += problem.inputCostSlope(a, u, query);
    }

    assertThat(inEigenbasis).containsExactly(expected, within(1e-4));
    assertThat(fast).containsExactly(expected, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "0,1,0.01",
    "0,100,0.01",
    "0,5,0.001",
    "1,1,0.01",
    "1,30,0.03",
    "2,1,0.01",
    "2,1000,0.1"
  })
  void appliedInputStaysNearTheOptimumThroughAClosedLoop(int kernel, double lambdaG, double gamma) {
    Trainer trainer = new Trainer(Plants.bilinearData(250, 0.02, kernel));
    ControllerSettings.Builder settings =
        ControllerSettings.builder(1, 1)
            .method(new Method.RoKDeePC(KERNELS.get(kernel), gamma, 1e8, lambdaG, 0));
    PredictiveController quick = trainer.controller(settings.build());
    PredictiveController exact = trainer.controller(settings.solver(TIGHT).build());
    UnaryOperator<double[]> plant = Plants.bilinear();
    Random noise = new Random(4);
    double[] u = {0};
    double[] y = {0};
    for (int t = 0; t < 80; t++) {
      double[] measured = Plants.noisy(y, 0.02, noise);
      double[] reference = {t < 20 ? 0 : t < 50 ? 0.12 : -0.04};
      double optimum =
          exact.solve(new double[][] {u}, new double[][] {measured}, new double[][] {reference})
              .inputs()[0][0];
      u = quick.step(measured, reference);
      assertThat(u[0]).isCloseTo(optimum, within(1e-4));
      y = plant.apply(u);
    }
  }

  @ParameterizedTest
  @FieldSource("KERNELS")
  void lowRankFormAtFullRankIsTheExactOne(Kernel kernel) {
    Solution exact = Unreduced.random(settings(kernel).build(), 120, 5).solve();
    Solution lowRank =
        Unreduced.random(settings(kernel).lowRank(LowRank.ofRank(120)).build(), 120, 5).solve();

    assertThat(Plants.flat(lowRank.inputs()))
        .containsExactly(Plants.flat(exact.inputs()), within(1e-6));
    assertThat(lowRank.cost()).isCloseTo(exact.cost(), withinPercentage(1e-3));
  }

  @Test
  void lowRankFormApproachesTheExactOneAsItsToleranceFalls() {
    Dataset data = Plants.bilinearData(700, 0.01, 6);
    double[][] past = {{0.05}};
    double[][] reference = {{0.1}};
    ControllerSettings.Builder settings = ControllerSettings.builder(1, 1).solver(TIGHT);
    double exact =
        PredictiveController.train(settings.build(), data)
            .solve(past, past, reference)
            .inputs()[0][0];

    for (double tolerance : new double[] {1e-4, 1e-6}) {
      PredictiveController controller =
          PredictiveController.train(
              settings.lowRank(LowRank.ofTolerance(tolerance)).build(), data);
      TrainingSummary.Approximation used = controller.summary().approximation().orElseThrow();
      assertThat(used.error()).isBetween(tolerance / 2, tolerance);
      assertThat(used.rank()).isLessThan(controller.summary().columns());
      assertThat(controller.solve(past, past, reference).inputs()[0][0])
          .isCloseTo(exact, within(100 * tolerance));
    }
  }

  private static double[] finiteDifferences(Unreduced problem, double[] u) {
    double step = 1e-5;
    double[] gradient = new double[u.length];
    for (int a = 0; a < u.length; a++) {
      double[] above = u.clone();
      double[] below = u.clone();
      above[a] += step;
      below[a] -= step;
      gradient[a] = (problem.quadraticCost(above) - problem.quadraticCost(below)) / (2 * step);
    }
    return gradient;
  }
}
