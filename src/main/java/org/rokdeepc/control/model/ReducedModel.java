package org.rokdeepc.control.model;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.control.problem.Task;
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
 * @param L how far the data lets y depart from B·k; without columns when it does not
 * @param W the price of leaving the data; null when there is none
 */
public record ReducedModel(
    Supplier<FeatureMap> features, double[][] B, double[][] L, @Nullable Dense W) {
  /** The plain predictor y = B·k. */
  public static ReducedModel rigid(Supplier<FeatureMap> features, double[][] B) {
    return new ReducedModel(features, B, new double[B.length][0], null);
  }

  /** (10): B = Y·V⁻¹. */
  public static ReducedModel kernelPredictor(Spectrum spectrum, double gamma) {
    double[] gain = Arrays.stream(spectrum.shifted(gamma)).map(v -> 1 / v).toArray();
    return rigid(spectrum::newFeatures, predictor(spectrum, gain));
  }

  /** The mean squared error of B·k on these windows, for a row of Y. */
  public double errorVariance(int row, DataMatrices data) {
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
  public ReducedModel rigid() {
    return rigid(features, B);
  }

  /** Y·diag(gain) in the eigenbasis, as a matrix that acts on the kernel vector. */
  public static double[][] predictor(Spectrum spectrum, double[] gain) {
    return Dense.of(scaled(spectrum.Y(), gain)).times(spectrum.T()).toRows();
  }

  public static double[][] scaled(double[][] A, double[] columnFactors) {
    double[][] result = new double[A.length][columnFactors.length];
    Matrices.scaleColumns(A, columnFactors, result);
    return result;
  }

  /** ‖Q^½·M‖, for a matrix with a row for each output over the horizon. */
  public static double trackedNorm(Task task, double[][] M) {
    double[][] weighted = new double[M.length][];
    for (int i = 0; i < M.length; i++) {
      double root = Math.sqrt(task.weights().output(i % task.outputs().size()));
      weighted[i] = Arrays.stream(M[i]).map(entry -> root * entry).toArray();
    }
    return Factorizations.singularValues(weighted)[0];
  }
}
