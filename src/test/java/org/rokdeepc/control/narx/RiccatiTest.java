package org.rokdeepc.control.narx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Weights;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.optim.SparseRow;

/**
 * The recursion against the problem that it solves: a step follows the linearised model, and the
 * quadratic cost, written out here term by term, has no slope there in any input.
 */
class RiccatiTest {
  private static final double PRICE = 0.7;
  private static final double RIDGE = 0.01;

  private Random random;
  private Lags lags;
  private Weights weights;
  private PlanRollout rollout;

  /** In each even sample, one on col(u, last u) and one on y. */
  private double[][] springs;

  private int horizon;
  private int m;
  private int p;

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theNewtonStepMinimisesTheQuadraticModel(int seed) {
    Riccati riccati = factored(seed);
    double[] halfSlope = draw(rollout.values.length, -1, 1);
    double[] step = new double[halfSlope.length];

    riccati.newtonStep(halfSlope, step);

    assertStationary(step, x -> cost(x, rollout.beyond) + 2 * Vectors.dot(halfSlope, x));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void itAppliesTheInverseHessianToARow(int seed) {
    Riccati riccati = factored(seed);
    for (int first :
        new int[] {random.nextInt(horizon * m), horizon * m + random.nextInt(horizon * p)}) {
      double[] row = new double[rollout.values.length];
      row[first] = 1.5;
      double[] response = new double[row.length];

      riccati.apply(SparseRow.of(row), response);

      assertStationary(response, x -> cost(x, new double[horizon]) - 2 * Vectors.dot(row, x));
    }
  }

  private Riccati factored(int seed) {
    random = new Random(new Random(seed).nextLong());
    m = random.nextInt(1, 4);
    p = random.nextInt(1, 4);
    horizon = random.nextInt(1, 8);
    lags = new Lags(p, m, 0, random.nextInt(1, 4), random.nextInt(2, 5));
    weights = new Weights(boxed(p), boxed(m), boxed(m), random.nextBoolean());
    rollout = new PlanRollout(lags, horizon);
    for (int k = 0; k < horizon; k++) {
      Arrays.setAll(rollout.jacobians[k], o -> draw(lags.firstDisturbance(), -0.5, 0.5));
      rollout.beyond[k] = Math.max(0, random.nextGaussian());
      rollout.beyondGradients[k] = draw(lags.firstDisturbance(), -1, 1);
    }
    Task task = ControllerSettings.builder(m, p).horizon(horizon).weights(weights).build().task();
    Objective objective = new Objective(new Problem(task, 1, 1), new double[p]);
    objective.pose(new Query(task, 0));
    objective.caution = PRICE;
    objective.ridge = RIDGE;
    springs = new double[horizon][];
    Arrays.setAll(springs, k -> draw(2 * m + p, -1, 1));
    Riccati riccati = new Riccati(lags, objective, rollout);
    assertThat(riccati.factor(rollout, this::addSprings)).isTrue();
    return riccati;
  }

  private boolean addSprings(int k, double[][] D) {
    for (int i = 0; i < D.length; i++) {
      for (int j = 0; j < D.length; j++) {
        D[i][j] = i < 2 * m == j < 2 * m ? springs[k][i] * springs[k][j] : 0;
      }
    }
    return k % 2 == 0;
  }

  /** A central difference of a quadratic is exact, whatever its length. */
  private void assertStationary(double[] step, ToDoubleFunction<double[]> cost) {
    assertThat(step).containsExactly(moved(step, 0, 0), within(1e-10));
    for (int i = 0; i < horizon * m; i++) {
      assertThat(cost.applyAsDouble(moved(step, i, 1)))
          .isCloseTo(cost.applyAsDouble(moved(step, i, -1)), within(1e-9));
    }
  }

  /** With one input changed, and the outputs that the linearised model gives. */
  private double[] moved(double[] step, int input, double change) {
    double[] x = step.clone();
    x[input] += change;
    for (int i = 0; i < horizon * p; i++) {
      x[horizon * m + i] = Vectors.dot(rollout.jacobians[i / p][i % p], state(x, i / p));
    }
    return x;
  }

  /** The outputs before sample k and the inputs up to it, the newest first. */
  private double[] state(double[] x, int k) {
    double[] z = new double[lags.firstDisturbance()];
    for (int lag = 0; lag < Math.min(k, lags.outputLags()); lag++) {
      System.arraycopy(x, horizon * m + (k - 1 - lag) * p, z, lag * p, p);
    }
    for (int lag = 0; lag < Math.min(k + 1, lags.inputLags()); lag++) {
      System.arraycopy(x, (k - lag) * m, z, lags.firstInput() + lag * m, m);
    }
    return z;
  }

  private double cost(double[] x, double[] beyond) {
    double cost = 0;
    for (int k = 0; k < horizon; k++) {
      for (int c = 0; c < m; c++) {
        double u = x[k * m + c];
        double move = k > 0 ? u - x[(k - 1) * m + c] : weights.firstMove() ? u : 0;
        cost += (weights.input(c) + RIDGE) * u * u + weights.inputRate(c) * move * move;
      }
      for (int o = 0; o < p; o++) {
        cost += weights.output(o) * Math.pow(x[horizon * m + k * p + o], 2);
      }
      double[] stretches = new double[2];
      for (int j = 0; j < 2 * m + p && k % 2 == 0; j++) {
        double entry =
            j < 2 * m ? state(x, k)[lags.firstInput() + j] : x[horizon * m + k * p + j - 2 * m];
        stretches[j < 2 * m ? 0 : 1] += springs[k][j] * entry;
      }
      cost += Vectors.dot(stretches, stretches);
      if (rollout.beyond[k] > 0) {
        cost +=
            PRICE * Math.pow(beyond[k] + Vectors.dot(rollout.beyondGradients[k], state(x, k)), 2);
      }
    }
    return cost;
  }

  private double[] draw(int size, double least, double most) {
    return random.doubles(size, least, most).toArray();
  }

  private List<Double> boxed(int size) {
    return random.doubles(size, 0.1, 3).boxed().toList();
  }
}
