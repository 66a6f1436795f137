package org.rokdeepc.control.narx;

import java.util.Arrays;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.identify.OneStep;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * Evaluates a model under a {@link Mismatch}, without allocating. Its regressor is the longer one
 * that the inputs' filters need. For one thread.
 */
final class AdaptedStep {
  final Lags lags;

  /** The model at the present pace. */
  final OneStep inner;

  /**
   * The model's own regressor at the latest prediction, with the inputs as the plant feels them.
   */
  final double[] felt;

  private final NarxModel nominal;
  private final Mismatch mismatch;
  private final Lags own;

  /** What each input's filter adds to it. */
  private final double[][] filters;

  private final double[][] slopes;
  private final double[] features;

  private double pace;

  AdaptedStep(NarxModel model, Mismatch mismatch) {
    this.mismatch = mismatch;
    nominal = model;
    own = model.lags();
    lags = mismatch.lengthened(own);
    inner = new OneStep(model.copy());
    felt = new double[own.size()];
    filters = new double[mismatch.rest().length][mismatch.length()];
    slopes = new double[own.outputs()][own.firstDisturbance()];
    features = new double[own.size() + model.kernels()];
  }

  /** Takes θ from an array, in which it begins at {@code first}. */
  void adapt(double[] source, int first) {
    int j = first;
    for (double[] filter : filters) {
      Arrays.fill(filter, 0);
      for (double[] taps : mismatch.taps()) {
        Vectors.addScaled(source[j++], taps, filter);
      }
    }
    Matrices.copy(nominal.linear(), inner.model.linear());
    Matrices.copy(nominal.weights(), inner.model.weights());
    pace = mismatch.paces().changes().length > 0 ? source[j] : 0;
    for (double[][] change : mismatch.paces().changes()) {
      double theta = source[j++];
      for (int o = 0; o < change.length; o++) {
        for (int i = 0; i < felt.length; i++) {
          inner.model.linear()[o][i] += theta * change[o][i];
        }
        for (int i = felt.length; i < features.length; i++) {
          inner.model.weights()[o][i - felt.length] += theta * change[o][i];
        }
      }
    }
  }

  /** What θ means: the gain and the mean lag in samples of each input, and then the pace. */
  double[] estimates() {
    double[] estimates = new double[2 * filters.length + 1];
    for (int c = 0; c < filters.length; c++) {
      estimates[2 * c] = 1 + Arrays.stream(filters[c]).sum();
      for (int tap = 0; tap < filters[c].length; tap++) {
        estimates[2 * c + 1] += tap * filters[c][tap] / estimates[2 * c];
      }
    }
    estimates[2 * filters.length] = Math.pow(mismatch.paces().usual(), pace);
    return estimates;
  }

  double[] predict(double[] v) {
    System.arraycopy(v, 0, felt, 0, own.firstDisturbance());
    System.arraycopy(
        v,
        lags.firstDisturbance(),
        felt,
        own.firstDisturbance(),
        own.constant() - own.firstDisturbance());
    felt[own.constant()] = 1;
    for (int c = 0; c < filters.length; c++) {
      for (int i = own.firstInput() + c; i < own.firstDisturbance(); i += own.inputs()) {
        felt[i] += filtered(filters[c], v, i, c);
      }
    }
    return inner.predict(felt);
  }

  /** ∂y⁺/∂z at the latest prediction. */
  void jacobian(double[][] rows) {
    inner.jacobian(slopes);
    for (int o = 0; o < rows.length; o++) {
      pullBack(slopes[o], rows[o]);
    }
  }

  /** From a derivative by the felt outputs and inputs to one by z. */
  void pullBack(double[] byFelt, double[] result) {
    Vectors.copy(byFelt, result);
    Arrays.fill(result, byFelt.length, result.length, 0);
    int m = own.inputs();
    for (int c = 0; c < filters.length; c++) {
      double[] filter = filters[c];
      for (int i = own.firstInput() + c; i < byFelt.length; i += m) {
        for (int tap = 0; tap < filter.length; tap++) {
          result[i + tap * m] += filter[tap] * byFelt[i];
        }
      }
    }
  }

  /** ∂y⁺/∂col(past outputs, d, …, θ) at v, for which it has just predicted. */
  void linearise(double[] v, double[][] rows) {
    inner.jacobian(slopes);
    inner.features(felt, features);
    for (int o = 0; o < rows.length; o++) {
      double[] row = rows[o];
      Arrays.fill(row, 0);
      System.arraycopy(slopes[o], 0, row, 0, own.firstInput());
      row[own.firstInput() + o] = 1;
      int j = row.length - mismatch.size();
      for (int c = 0; c < filters.length; c++) {
        for (double[] taps : mismatch.taps()) {
          for (int i = own.firstInput() + c; i < own.firstDisturbance(); i += own.inputs()) {
            row[j] += slopes[o][i] * filtered(taps, v, i, c);
          }
          j++;
        }
      }
      for (double[][] change : mismatch.paces().changes()) {
        row[j++] = Vectors.dot(change[o], features);
      }
    }
  }

  private double filtered(double[] taps, double[] v, int newest, int input) {
    double sum = 0;
    for (int tap = 0; tap < taps.length; tap++) {
      sum += taps[tap] * (v[newest + tap * own.inputs()] - mismatch.rest()[input]);
    }
    return sum;
  }
}
