package org.rokdeepc.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DenseTest {
  private final Random random = new Random(1);

  static Stream<Backend> backends() {
    return Stream.of(Linalg.backend(), new JavaBackend());
  }

  @ParameterizedTest
  @MethodSource("backends")
  void eigenvectorsRebuildTheMatrixFromItsUpperTriangle(Backend backend) {
    SimpleMatrix A = draw(300, 40);
    Dense gram = new Dense(backend, 40, 40);
    gram.addGram(dense(backend, A), 300);

    double[] values = gram.decomposeSymmetric();

    SimpleMatrix vectors = new SimpleMatrix(gram.toRows());
    assertThat(values).isSorted();
    assertSame(
        vectors.transpose().mult(SimpleMatrix.diag(values)).mult(vectors).toArray2(),
        A.transpose().mult(A));
  }

  @ParameterizedTest
  @MethodSource("backends")
  void productsFollowTheirDefinitions(Backend backend) {
    SimpleMatrix A = draw(7, 5);
    SimpleMatrix B = draw(5, 9);
    SimpleMatrix x = draw(1, 7);
    Dense a = dense(backend, A);
    double[][] result = {new double[7]};
    double[][] shorter = {new double[5]};

    a.apply(x.toArray2()[0], result[0]);
    a.applyTransposed(3, x.toArray2()[0], shorter[0]);

    assertSame(result, x.cols(0, 5).mult(A.transpose()));
    assertSame(shorter, x.cols(0, 3).mult(A.rows(0, 3)));
    assertSame(a.times(dense(backend, B)).toRows(), A.mult(B));
    assertSame(
        a.timesTransposed(dense(backend, B.transpose()), new Dense(backend, 7, 9)).toRows(),
        A.mult(B));
  }

  @ParameterizedTest
  @ValueSource(ints = {9, 257})
  void wideProductsFollowTheirDefinitionsForShortAndLongRows(int columns) {
    SimpleMatrix A = draw(5, columns);
    SimpleMatrix B = draw(7, columns);
    Wide wide = new Wide(A.toArray2(), 7);
    double[][] product = new double[5][7];
    double[][] applied = new double[1][5];

    wide.timesTransposed(B.toArray2(), product);
    wide.apply(B.toArray2()[0], applied[0]);

    assertSame(product, A.mult(B.transpose()));
    assertSame(applied, B.rows(0, 1).mult(A.transpose()));
  }

  @ParameterizedTest
  @MethodSource("backends")
  void weightedGramSpansSeveralBlocks(Backend backend) {
    SimpleMatrix A = draw(600, 6);
    double[] weights = random.doubles(600).toArray();
    SimpleMatrix x = draw(1, 6);
    double[][] result = {new double[6]};

    dense(backend, A).weightedGram(weights).applySymmetric(x.toArray2()[0], result[0]);

    assertSame(result, x.mult(A.transpose()).mult(SimpleMatrix.diag(weights)).mult(A));
  }

  @Test
  void blockedProductHandlesEveryEdge() {
    for (int rows = 1; rows <= 5; rows++) {
      for (int columns = 1; columns <= 7; columns++) {
        SimpleMatrix A = draw(rows, 9);
        SimpleMatrix B = draw(columns, 9);
        double[][] product = new double[rows][columns];
        Matrices.timesTransposed(A.toArray2(), B.toArray2(), product);
        assertSame(product, A.mult(B.transpose()));
      }
    }
  }

  @Test
  void regressionIsThePseudoinverseAlsoWithDependentAndEmptyRows() {
    double[][] X = draw(5, 30).toArray2();
    Arrays.fill(X[1], 0);
    X[3] = X[0].clone();
    SimpleMatrix Y = draw(2, 30);

    assertSame(
        Factorizations.regress(Y.toArray2(), X), Y.mult(new SimpleMatrix(X).pseudoInverse()));
  }

  @Test
  void factorsOfASemidefiniteMatrixRebuildIt() {
    SimpleMatrix A = draw(5, 3);
    SimpleMatrix gram = A.mult(A.transpose());
    Cholesky cholesky = new Cholesky(5);
    cholesky.factor(gram.toArray2());

    for (double[][] L :
        new double[][][] {
          cholesky.lower(),
          Factorizations.squareRoot(gram.toArray2()),
          Factorizations.lowerFactor(A.toArray2())
        }) {
      assertSame(new SimpleMatrix(L).mult(new SimpleMatrix(L).transpose()).toArray2(), gram);
    }
  }

  private SimpleMatrix draw(int rows, int columns) {
    return SimpleMatrix.random_DDRM(rows, columns, -1, 1, random);
  }

  private static Dense dense(Backend backend, SimpleMatrix matrix) {
    return new Dense(backend, matrix.getNumRows(), matrix.getNumCols()).setRows(matrix.toArray2());
  }

  private static void assertSame(double[][] actual, SimpleMatrix expected) {
    assertThat(actual.length).isEqualTo(expected.getNumRows());
    for (int i = 0; i < actual.length; i++) {
      assertThat(actual[i]).containsExactly(expected.toArray2()[i], within(1e-10));
    }
  }
}
