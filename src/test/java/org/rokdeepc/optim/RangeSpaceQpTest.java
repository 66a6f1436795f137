package org.rokdeepc.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rokdeepc.linalg.Cholesky;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

class RangeSpaceQpTest {
  private static final int SIZE = 5;

  /** A soft row is a hard one with a slack variable that has a price. */
  @Test
  void agreesWithTheDenseSolverOnRandomProblems() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int hard = random.nextInt(14);
      int soft = random.nextInt(4);
      QuadraticProgram dense = new QuadraticProgram(SIZE + soft, hard + soft);
      double[][] H = new double[SIZE][SIZE];
      for (int k = 0; k < 2 * SIZE; k++) {
        Matrices.addOuter(1, normal(random), H);
      }
      double[] g = normal(random);
      Vectors.scale(10, g);
      SparseRow[] rows = new SparseRow[hard + soft];
      double[] softness = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        double[] row = normal(random);
        Arrays.fill(row, 0, random.nextInt(SIZE), 0);
        rows[i] = SparseRow.of(row);
        Vectors.copy(row, dense.rows()[i]);
        dense.bounds()[i] = i < hard ? 0.3 * random.nextDouble() : random.nextGaussian();
        if (i >= hard) {
          softness[i] = 0.01;
          dense.rows()[i][SIZE + i - hard] = -1;
          dense.hessian()[SIZE + i - hard][SIZE + i - hard] = 1 / softness[i];
        }
      }
      IntStream.range(0, SIZE).forEach(i -> Vectors.copy(H[i], dense.hessian()[i]));
      Vectors.copy(g, dense.gradient());
      assertThat(dense.factor() && dense.solve()).isTrue();

      Cholesky factor = new Cholesky(SIZE);
      factor.factor(H);
      double[] x = Arrays.stream(g).map(value -> -value).toArray();
      factor.solve(x);
      RangeSpaceQp qp = new RangeSpaceQp(SIZE, rows, softness, SIZE + soft + 1);
      Vectors.copy(dense.bounds(), qp.bounds);
      boolean solved =
          qp.solve(
              (row, result) -> {
                Arrays.setAll(result, row::at);
                factor.solve(result);
              },
              x);

      assertThat(solved).as("seed %d", seed).isTrue();
      assertThat(x).containsExactly(Arrays.copyOf(dense.solution(), SIZE), within(1e-7));
    }
  }

  private static double[] normal(Random random) {
    return DoubleStream.generate(random::nextGaussian).limit(SIZE).toArray();
  }
}
