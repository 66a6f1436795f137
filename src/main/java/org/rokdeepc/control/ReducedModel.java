package org.rokdeepc.control;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.kernel.FeatureMap;
import org.rokdeepc.linalg.Dense;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * What is left of a quadratic method once g is eliminated. With k the features of the window, all
 * of them minimise, over the plan u and a slack e,
 *
 * <pre>ℓ(u) + ‖y − r‖²_Q + ‖e‖² + kᵀWk,   y = B·k + L·e.</pre>
 *
 * @param B the predictor
 * @param L how far the data lets y bend away from B·k; without columns when it does not
 * @param W the price of leaving the data; null when there is none
 */
record ReducedModel(Supplier<FeatureMap> features, double[][] B, double[][] L, @Nullable Dense W) {
  /** The plain predictor y = B·k. */
  static ReducedModel rigid(Supplier<FeatureMap> features, double[][] B) {
    return new ReducedModel(features, B, new double[B.length][0], null);
  }

  /** (35): with P = (λg·I + λk·V²)⁻¹, B = λk·Y·P·V, L·Lᵀ = Y·P·Yᵀ and W = λg·λk·P. */
  static ReducedModel rokdeepc(Spectrum spectrum, Method.RoKDeePC method) {
    double[] v = spectrum.shifted(method.gamma());
    double lambdaK = method.lambdaK();
    double[] p = Arrays.stream(v).map(x -> 1 / (method.lambdaG() + lambdaK * x * x)).toArray();
    double[] gain = new double[v.length];
    Arrays.setAll(gain, i -> lambdaK * p[i] * v[i]);
    double[][] L =
        Factorizations.lowerFactor(
            scaled(spectrum.Y(), Arrays.stream(p).map(Math::sqrt).toArray()));
    Dense W =
        spectrum.T()
            .weightedGram(Arrays.stream(p).map(x -> method.lambdaG() * lambdaK * x).toArray());
    return new ReducedModel(spectrum::newFeatures, predictor(spectrum, gain), L, W);
  }

  /** (10): B = Y·V⁻¹. */
  static ReducedModel kernelPredictor(Spectrum spectrum, double gamma) {
    double[] gain = Arrays.stream(spectrum.shifted(gamma)).map(v -> 1 / v).toArray();
    return rigid(spectrum::newFeatures, predictor(spectrum, gain));
  }

  /** (4): B = Y·X⁺. */
  static ReducedModel linearPredictor(DataMatrices data) {
    return rigid(windowItself(data), Factorizations.regress(data.Y(), data.X()));
  }

  /**
   * Regularised DeePC. The least λg‖g‖² + λy‖Y_P·g − y_ini‖² that yields z = col(x, y) is ‖F⁻¹z‖²,
   * where F·Fᵀ = Z·Zᵀ/λg + I/λy on the rows of Y_P, and Z = col(X, Y). A triangular F splits that
   * into a term in x alone and the slack.
   */
  static ReducedModel deepc(DataMatrices data, Method.DeePC method, int pastOutputs) {
    double[][] Z = Factorizations.lowerFactor(Factorizations.stack(data.X(), data.Y()));
    int all = Z.length;
    int n = data.X().length;
    double[][] padded = new double[all][all + pastOutputs];
    for (int i = 0; i < all; i++) {
      for (int j = 0; j < all; j++) {
        padded[i][j] = Z[i][j] / Math.sqrt(method.lambdaG());
      }
    }
    for (int i = 0; i < pastOutputs; i++) {
      padded[data.pastSize() - pastOutputs + i][all + i] = 1 / Math.sqrt(method.lambdaY());
    }
    double[][] F = Factorizations.lowerFactor(padded);
    double[][] inverse = Factorizations.invertLower(Factorizations.block(F, 0, n, 0, n));
    Dense W = new Dense(n, n);
    W.addGram(Dense.of(inverse), n);
    double[][] B = Factorizations.product(Factorizations.block(F, n, all, 0, n), inverse);
    return new ReducedModel(windowItself(data), B, Factorizations.block(F, n, all, n, all), W);
  }

  /** The mean squared error of B·k on these windows, for a row of Y. */
  double errorVariance(int row, DataMatrices data) {
    FeatureMap map = features.get();
    double[] past = new double[data.pastSize()];
    double[] plan = new double[data.X().length - past.length];
    double squares = 0;
    for (int j = 0; j < data.columns(); j++) {
      data.window(j, past, plan);
      map.setPast(past);
      squares += Math.pow(data.Y()[row][j] - Vectors.dot(B[row], map.evaluate(plan)), 2);
    }
    return squares / data.columns();
  }

  /** The same predictor, without slack or price. */
  ReducedModel rigid() {
    return rigid(features, B);
  }

  private static Supplier<FeatureMap> windowItself(DataMatrices data) {
    int pastSize = data.pastSize();
    int planSize = data.X().length - pastSize;
    return () -> AffineFeatures.identity(pastSize, planSize);
  }

  /** Y·diag(gain) in the eigenbasis, as a matrix that acts on the kernel vector. */
  private static double[][] predictor(Spectrum spectrum, double[] gain) {
    return Dense.of(scaled(spectrum.Y(), gain)).times(spectrum.T()).toRows();
  }

  private static double[][] scaled(double[][] A, double[] columnFactors) {
    double[][] result = new double[A.length][columnFactors.length];
    Matrices.scaleColumns(A, columnFactors, result);
    return result;
  }
}
