package org.rokdeepc.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

class QuadraticProgramTest {
  @Property(tries = 300, seed = "1")
  void solutionMeetsTheOptimalityConditions(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 12) int n,
      @ForAll @IntRange(max = 40) int rows) {
    QuadraticProgram qp = feasibleProblem(new Random(seed), n, rows);

    assertThat(qp.factor() && qp.solve()).isTrue();

    double[] stationarity = new double[n];
    Matrices.apply(qp.hessian(), qp.solution(), stationarity);
    Vectors.addScaled(1, qp.gradient(), stationarity);
    for (int i = 0; i < rows; i++) {
      double slack = qp.bounds()[i] - Vectors.dot(qp.rows()[i], qp.solution());
      assertThat(slack).isGreaterThan(-1e-9);
      assertThat(qp.multipliers()[i]).isNotNegative();
      assertThat(slack * qp.multipliers()[i]).isCloseTo(0, within(1e-7));
      Vectors.addScaled(qp.multipliers()[i], qp.rows()[i], stationarity);
    }
    assertThat(Vectors.maxAbs(stationarity)).isLessThan(1e-8);
  }

  @Property(tries = 30, seed = "2")
  void agreesWithAnIndependentSolver(@ForAll long seed) {
    QuadraticProgram qp = feasibleProblem(new Random(seed), 8, 12);
    qp.factor();
    qp.solve();

    double[] expected =
        Oracle.solve(
                qp.hessian(), qp.gradient(), qp.rows(), qp.bounds(), new double[0][], new double[0])
            .orElseThrow();
    assertThat(qp.solution()).containsExactly(expected, within(1e-7));
  }

  @Property(tries = 100, seed = "3")
  void findsOutWhenRowsContradictEachOther(@ForAll long seed) {
    QuadraticProgram qp = feasibleProblem(new Random(seed), 5, 8);
    Arrays.setAll(qp.rows()[0], j -> -qp.rows()[1][j] - qp.rows()[2][j]);
    qp.bounds()[0] = -qp.bounds()[1] - qp.bounds()[2] - 0.01;
    qp.factor();

    assertThat(qp.solve()).isFalse();
  }

  @Test
  void refusesAnIndefiniteHessian() {
    QuadraticProgram qp = new QuadraticProgram(2, 0);
    Matrices.copy(new double[][] {{1, 2}, {2, 1}}, qp.hessian());

    assertThat(qp.factor()).isFalse();
  }

  /** Every fifth row mirrors the one before, which pins x to a plane. */
  private static QuadraticProgram feasibleProblem(Random random, int n, int rows) {
    QuadraticProgram qp = new QuadraticProgram(n, rows);
    for (int i = 0; i < n; i++) {
      Matrices.addOuter(1, random.doubles(n, -1, 1).toArray(), qp.hessian());
      qp.hessian()[i][i] += 0.05;
      qp.gradient()[i] = 5 * random.nextGaussian();
    }
    double[] inside = random.doubles(n, -1, 1).toArray();
    for (int i = 0; i < rows; i++) {
      double[] row = qp.rows()[i];
      if (i % 5 == 4) {
        Vectors.addScaled(-1, qp.rows()[i - 1], row);
      } else {
        Arrays.setAll(row, j -> random.nextGaussian());
      }
      qp.bounds()[i] = Vectors.dot(row, inside) + (i % 5 >= 3 ? 0 : random.nextDouble());
    }
    return qp;
  }
}
