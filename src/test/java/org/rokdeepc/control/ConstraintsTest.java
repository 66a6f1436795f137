package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.optim.Oracle;

class ConstraintsTest {
  private static final Kernel GAUSSIAN = new Kernel.Gaussian(0.2);
  static final List<Method> METHODS =
      List.of(
          new Method.RoKDeePC(GAUSSIAN),
          new Method.RoKDeePC(GAUSSIAN, 0.01, 1e8, 1, 0.02),
          new Method.RobustRoKDeePC(GAUSSIAN, 0.01, 1000, 1e-4, 0.02),
          new Method.KernelMpc(GAUSSIAN, 0.01),
          new Method.DeePC(1, 1e5),
          new Method.KoopmanMpc(10, 1));

  private static final double INPUT_BOUND = 0.15;
  private static final double RATE = 0.12;
  private static final double OUTPUT_MAX = 0.03;
  private static final double[] INPUT_FACE = {1, 0.5};
  private static final double[] OUTPUT_FACE = {-1, 0.7};
  private static final double FACE_MAX = 0.04;

  private static ControllerSettings limited(Method method) {
    Channel input = Channel.named("u").withBounds(-INPUT_BOUND, INPUT_BOUND).withMaxRate(RATE);
    Channel output = Channel.named("y").withBounds(Double.NEGATIVE_INFINITY, OUTPUT_MAX);
    return ControllerSettings.builder(List.of(input, input), List.of(output, output))
        .method(method)
        .horizon(3)
        .inputConstraints(List.of(LinearConstraint.of(INPUT_FACE, FACE_MAX)))
        .outputConstraints(List.of(LinearConstraint.of(OUTPUT_FACE, FACE_MAX)))
        .solver(SolverSettings.DEFAULT.withTolerance(1e-8))
        .build();
  }

  /**
   * A local optimum is the optimum of the problem with k linearised there, which is a QP in (u, g).
   */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void rokdeepcAgreesWithAnIndependentSolverThatKeepsG(long seed) {
    double lambdaK = 1e4;
    Kernel kernel = seed % 2 == 0 ? GAUSSIAN : new Kernel.InputLinear(0.2);
    Unreduced problem =
        Unreduced.random(limited(new Method.RoKDeePC(kernel, 0.05, lambdaK, 1, 0)), 45, seed);
    Solution solution = problem.solve();
    double[] u = Plants.flat(solution.inputs());
    int columns = problem.X.getNumCols();
    SimpleMatrix J = new SimpleMatrix(columns, u.length);
    for (int a = 0; a < u.length; a++) {
      double[] above = u.clone();
      double[] below = u.clone();
      above[a] += 1e-6;
      below[a] -= 1e-6;
      J.setColumn(a, problem.k(above).minus(problem.k(below)).scale(0.5e6));
    }
    SimpleMatrix toPlan =
        SimpleMatrix.identity(u.length).concatColumns(new SimpleMatrix(u.length, columns));
    SimpleMatrix toG =
        new SimpleMatrix(columns, u.length).concatColumns(SimpleMatrix.identity(columns));
    SimpleMatrix residual = J.negative().concatColumns(problem.V());
    SimpleMatrix constant = problem.k(u).minus(J.mult(new SimpleMatrix(u)));
    SimpleMatrix H =
        toG.transpose().mult(toG).plus(residual.transpose().mult(residual).scale(lambdaK));

    double[] expected =
        independentPlan(
            problem,
            toPlan,
            problem.Y.mult(toG),
            H,
            residual.transpose().mult(constant).scale(-lambdaK),
            0);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(u).containsExactly(expected, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void deepcAgreesWithAnIndependentSolverThatKeepsG(long seed) {
    double lambdaY = 1e3;
    Unreduced problem = Unreduced.random(limited(new Method.DeePC(0.5, lambdaY)), 45, seed);
    SimpleMatrix pastOutputs = problem.X.rows(2, 4);
    SimpleMatrix H =
        SimpleMatrix.identity(problem.X.getNumCols())
            .scale(0.5)
            .plus(pastOutputs.transpose().mult(pastOutputs).scale(lambdaY));
    SimpleMatrix g =
        pastOutputs.transpose().mult(new SimpleMatrix(problem.pastOutputs[0])).scale(-lambdaY);

    double[] expected = independentPlan(problem, problem.X.rows(4, 10), problem.Y, H, g, 2);

    assertThat(Plants.flat(problem.solve().inputs())).containsExactly(expected, within(1e-6));
  }

  @ParameterizedTest
  @FieldSource("METHODS")
  void inputLimitsHoldInThePlantsUnitsWhateverIsAsked(Method method) {
    Channel first =
        Channel.named("a").withScaling(0.01, 0.7).withBounds(0.02, 0.09).withMaxRate(0.013);
    Channel second = Channel.named("b").withScaling(-0.02, 1.3).withBounds(-0.05, 0.05);
    Channel output = Channel.named("y").withBounds(-0.1, 0.1);
    ControllerSettings settings =
        ControllerSettings.builder(List.of(first, second), List.of(output, output))
            .method(method)
            .horizon(3)
            .controlHorizon(2)
            .inputConstraints(List.of(LinearConstraint.of(new double[] {1, 1}, 0.06)))
            .build();
    Controller controller =
        PredictiveController.train(
            settings, Dataset.of(Plants.excite(Plants.coupled(), 2, 130, 0.005, 1)));
    Random random = new Random(2);
    double previous = first.min();
    for (int t = 0; t < 40; t++) {
      double[] u =
          controller.step(
              Plants.gaussian(random, 2, t == 20 ? 1e3 : 0.2), Plants.gaussian(random, 2, 1));
      assertThat(u[0])
          .isBetween(first.min(), first.max())
          .isBetween(previous - 0.013, previous + 0.013);
      assertThat(u[1]).isBetween(second.min(), second.max());
      assertThat(u[0] + u[1]).isLessThan(0.06 + 1e-10);
      previous = u[0];
    }
  }

  @ParameterizedTest
  @FieldSource("METHODS")
  void unreachableOutputLimitGetsTheLeastViolationAndThenRecovers(Method method) {
    double bound = 0.04;
    ControllerSettings settings =
        ControllerSettings.builder(
                List.of(Channel.named("u").withBounds(-bound, bound)),
                List.of(Channel.named("y").withBounds(-1, 0.05)))
            .method(method)
            .horizon(3)
            .build();
    Controller controller =
        PredictiveController.train(settings, Dataset.of(Plants.excite(lag(0), 1, 200, 0.001, 1)));
    UnaryOperator<double[]> plant = lag(0.3);
    List<Status> statuses = new ArrayList<>();
    double[] y = {0.3};
    for (int t = 0; t < 25; t++) {
      double[] u = controller.step(y, new double[] {0.2});
      statuses.add(controller.lastSolution().orElseThrow().status());
      if (0.8 * y[0] - bound > 0.06) {
        assertThat(statuses.get(t)).isEqualTo(Status.OUTPUT_LIMITS_VIOLATED);
        assertThat(u[0]).isCloseTo(-bound, within(1e-9));
      }
      y = plant.apply(u);
    }
    assertThat(statuses).startsWith(Status.OUTPUT_LIMITS_VIOLATED);
    assertThat(statuses.subList(6, 25)).containsOnly(Status.OPTIMAL);
    assertThat(y[0]).isCloseTo(0.05, within(0.003));
  }

  private static UnaryOperator<double[]> lag(double start) {
    double[] y = {start};
    return u -> new double[] {y[0] = 0.8 * y[0] + u[0]};
  }

  /**
   * Minimises ℓ(u) + ‖y − r‖²_Q + xᵀHx + 2gᵀx within the limits, where u and y are linear in x, and
   * the first {@code pinned} rows of X·x equal the past inputs.
   */
  private static double[] independentPlan(
      Unreduced problem,
      SimpleMatrix toPlan,
      SimpleMatrix toOutputs,
      SimpleMatrix H,
      SimpleMatrix g,
      int pinned) {
    List<double[]> rows = new ArrayList<>();
    List<Double> bounds = new ArrayList<>();
    for (int i = 0; i < toPlan.getNumRows(); i++) {
      SimpleMatrix move = i < 2 ? toPlan.getRow(i) : toPlan.getRow(i).minus(toPlan.getRow(i - 2));
      double from = i < 2 ? problem.pastInputs[0][i] : 0;
      for (int sign = -1; sign <= 1; sign += 2) {
        rows.addAll(List.of(entries(toPlan.getRow(i).scale(sign)), entries(move.scale(sign))));
        bounds.addAll(List.of(INPUT_BOUND, RATE + sign * from));
      }
      rows.add(entries(toOutputs.getRow(i)));
      bounds.add(OUTPUT_MAX);
      if (i % 2 == 0) {
        rows.add(entries(new SimpleMatrix(INPUT_FACE).transpose().mult(toPlan.rows(i, i + 2))));
        rows.add(entries(new SimpleMatrix(OUTPUT_FACE).transpose().mult(toOutputs.rows(i, i + 2))));
        bounds.addAll(List.of(FACE_MAX, FACE_MAX));
      }
    }
    SimpleMatrix weighted = toOutputs.transpose().mult(problem.Q);
    double[] x =
        Oracle.solve(
                H.plus(weighted.mult(toOutputs))
                    .plus(toPlan.transpose().mult(problem.R).mult(toPlan))
                    .toArray2(),
                entries(g.minus(weighted.mult(problem.r()))),
                rows.toArray(double[][]::new),
                bounds.stream().mapToDouble(Double::doubleValue).toArray(),
                Arrays.copyOf(problem.X.toArray2(), pinned),
                problem.pastInputs[0])
            .orElseThrow();
    return entries(toPlan.mult(new SimpleMatrix(x)));
  }

  private static double[] entries(SimpleMatrix vector) {
    return vector.getDDRM().data;
  }
}
