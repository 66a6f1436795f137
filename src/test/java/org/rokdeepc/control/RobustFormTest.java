package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.kernel.Kernel;

/** The paper's lemma, proposition and theorem, checked by numbers. */
class RobustFormTest {
  private static final Kernel GAUSSIAN = new Kernel.Gaussian(0.2);
  private static final SolverSettings TIGHT = SolverSettings.DEFAULT.withTolerance(1e-8);
  private static final SolverSettings ALGORITHM_1 =
      new SolverSettings(
          SolverSettings.Algorithm.PROJECTED_GRADIENT, 1e-13, 20_000, 0, Double.POSITIVE_INFINITY);

  private static ControllerSettings.Builder settings(Method method) {
    return ControllerSettings.builder(2, 2).method(method).horizon(2).solver(TIGHT);
  }

  private static Unreduced quadratic(long seed) {
    return Unreduced.random(
        settings(new Method.RoKDeePC(GAUSSIAN, 0.01, 1e4, 3, 0.2)).build(), 60, seed);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void worstCaseDisturbanceAttainsTheBoundAndNoOtherExceedsIt(long seed) {
    Unreduced problem = quadratic(seed);
    Solution solution = problem.solve();
    Guarantee bound = solution.guarantee().orElseThrow();
    double[] u = Plants.flat(solution.inputs());
    SimpleMatrix g = problem.quadraticG(u);
    SimpleMatrix extended = g.concatRows(new SimpleMatrix(new double[] {-1}));
    SimpleMatrix residual = problem.V().mult(g).minus(problem.k(u));
    SimpleMatrix error = problem.Q.elementPower(0.5).mult(problem.Y.mult(g).minus(problem.r()));
    SimpleMatrix worstK = residual.mult(extended.transpose());
    SimpleMatrix worstY = error.mult(g.transpose());
    Random random = new Random(seed);

    for (int draw = 0; draw < 200; draw++) {
      double stray = draw == 0 ? 0 : Math.pow(10, random.nextDouble(-2, 2));
      double cost =
          problem.inputCost(u)
              + error.plus(onSphere(worstY, stray, bound.rho2(), random).mult(g)).normF()
              + bound.lambdaK()
                  * residual
                      .plus(onSphere(worstK, stray, bound.rho1(), random).mult(extended))
                      .normF();
      if (draw == 0) {
        assertThat(cost).isCloseTo(bound.optimalCost(), withinPercentage(1e-5));
      } else {
        assertThat(cost).isLessThan(bound.optimalCost());
      }
    }
  }

  /** With the plan pinned by its limits, both forms minimise over g alone. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void equivalentRadiiGiveTheRobustFormTheSameG(long seed) {
    List<Channel> pinned =
        List.of(
            Channel.named("a").withBounds(0.03, 0.03), Channel.named("b").withBounds(-0.02, -0.02));
    Solution quadratic =
        Unreduced.random(quadratic(seed).settings.toBuilder().inputs(pinned).build(), 60, seed)
            .solve();
    Guarantee radii = quadratic.guarantee().orElseThrow();
    Method equivalent =
        new Method.RobustRoKDeePC(GAUSSIAN, 0.01, radii.lambdaK(), radii.rho1(), radii.rho2());

    Solution robust =
        Unreduced.random(settings(equivalent).inputs(pinned).build(), 60, seed).solve();

    assertThat(Plants.flat(robust.outputs()))
        .containsExactly(Plants.flat(quadratic.outputs()), within(1e-5));
    assertThat(robust.cost()).isCloseTo(radii.optimalCost(), withinPercentage(1e-4));
  }

  @Test
  void realisedCostStaysBelowTheBoundWhenTheRadiiCoverTheNoise() {
    Dataset clean = Plants.bilinearData(150, 0, 1);
    Dataset noisy = Plants.bilinearData(150, 1e-4, 1);
    ControllerSettings.Builder settings =
        ControllerSettings.builder(1, 1).method(new Method.KernelMpc(GAUSSIAN, 0.01));
    Random random = new Random(2);
    for (int trial = 0; trial < 5; trial++) {
      UnaryOperator<double[]> plant = Plants.bilinear();
      double[][] uIni = {Plants.gaussian(random, 1, 0.05)};
      double[][] yIni = {plant.apply(uIni[0])};
      double[][] reference = new double[5][];
      Arrays.fill(reference, Plants.gaussian(random, 1, 0.05));
      Unreduced truth = new Unreduced(settings.build(), clean, uIni, yIni, reference);
      double[][] measured = {Plants.noisy(yIni[0], 1e-4, random)};
      Unreduced seen = new Unreduced(settings.build(), noisy, uIni, measured, reference);
      SimpleMatrix rootQ = truth.Q.elementPower(0.5);
      double rho1 = 1.1 * truth.V().minus(seen.V()).normF();
      double rho2 = rootQ.mult(truth.Y.minus(seen.Y)).normF();
      double needed = rootQ.mult(truth.Y).mult(truth.V().invert()).svd().getSingleValue(0);
      Method method = new Method.RobustRoKDeePC(GAUSSIAN, 0.01, 1.05 * needed, rho1, rho2);

      Solution solution =
          PredictiveController.train(settings.build().toBuilder().method(method).build(), noisy)
              .solve(uIni, measured, reference);

      double[] u = Plants.flat(solution.inputs());
      SimpleMatrix y =
          new SimpleMatrix(
              Arrays.stream(u).map(input -> plant.apply(new double[] {input})[0]).toArray());
      double betaE = rootQ.mult(y.minus(truth.Y.mult(truth.V().solve(truth.k(u))))).normF();
      Guarantee bound = solution.guarantee().orElseThrow();
      assertThat(truth.V().minus(seen.V()).concatColumns(truth.k(u).minus(seen.k(u))).normF())
          .isLessThan(rho1);
      assertThat(bound.lambdaKNeeded()).isCloseTo(needed, withinPercentage(1));
      assertThat(bound.lambdaKSuffices()).isTrue();
      assertThat(truth.inputCost(u) + truth.tracking(y)).isLessThan(bound.optimalCost() + betaE);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void algorithm1ReachesTheSamePlan(boolean robust) {
    Method method =
        robust
            ? new Method.RobustRoKDeePC(GAUSSIAN, 0.01, 3, 0.5, 2)
            : new Method.RoKDeePC(GAUSSIAN);
    Channel input = Channel.named("u").withBounds(-0.03, 0.03);
    ControllerSettings.Builder settings = settings(method).inputs(List.of(input, input));

    Solution newton = Unreduced.random(settings.build(), 60, 1).solve();
    Solution gradient = Unreduced.random(settings.solver(ALGORITHM_1).build(), 60, 1).solve();

    assertThat(gradient.status()).isEqualTo(Status.OPTIMAL);
    assertThat(gradient.iterations()).isGreaterThan(newton.iterations());
    assertThat(Plants.flat(gradient.inputs()))
        .containsExactly(Plants.flat(newton.inputs()), within(1e-5));
  }

  /** A direction, pushed astray by so many times its length, and scaled to the radius. */
  private static SimpleMatrix onSphere(
      SimpleMatrix direction, double stray, double radius, Random random) {
    SimpleMatrix noise =
        SimpleMatrix.random_DDRM(direction.getNumRows(), direction.getNumCols(), -1, 1, random);
    SimpleMatrix mixed =
        direction.divide(direction.normF()).plus(noise.scale(stray / noise.normF()));
    return mixed.scale(radius / mixed.normF());
  }
}
