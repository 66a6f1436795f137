package org.rokdeepc.control.identify;

import java.util.Arrays;
import java.util.List;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * A model with the filter that it was fitted through: after each prediction the regressor's outputs
 * move by K·e, where e is the innovation.
 *
 * @param gain K, with a row for each output in the regressor. While a wandering load is fitted too,
 *     a row for the load on each output follows, and then one with their poles
 * @param errors the scale of each output's innovations
 * @param freedom how many parameters the data determines
 * @param inputLagsUsed how many lags of the inputs have a significant effect
 */
public record Fit(
    NarxModel model, double[][] gain, double[] errors, double freedom, int inputLagsUsed) {
  private static final double SLOW_POLE = 0.98;

  /** A start that trusts every measurement, as least squares does. */
  public static Fit unfiltered(NarxModel model, Samples data) {
    int p = model.lags().outputs();
    double[][] gain = new double[model.lags().firstInput()][p];
    for (int o = 0; o < p; o++) {
      gain[o][o] = 1;
    }
    return new Fit(model, gain, Arrays.copyOf(data.deviations, p), 0, model.lags().inputLags());
  }

  /**
   * The mean of several one-step predictors, which is again one: it has the kernels of them all.
   */
  public static Fit mean(List<Fit> fits) {
    int outputLags = fits.stream().mapToInt(fit -> fit.lags().outputLags()).max().orElseThrow();
    int inputLags = fits.stream().mapToInt(fit -> fit.lags().inputLags()).max().orElseThrow();
    Lags lags = fits.get(0).lags().with(outputLags, inputLags);
    List<Fit> alike = fits.stream().map(fit -> fit.on(lags)).toList();
    double share = 1.0 / fits.size();
    double[][] linear = new double[lags.outputs()][lags.size()];
    double[][] gain = new double[lags.firstInput()][lags.outputs()];
    double[] errors = new double[lags.outputs()];
    for (Fit fit : alike) {
      Matrices.addScaled(share, fit.model().linear(), linear);
      Matrices.addScaled(share, fit.gain(), gain);
      Vectors.addScaled(share, fit.errors(), errors);
    }
    double[][] directions =
        alike.stream()
            .flatMap(fit -> Arrays.stream(fit.model().directions()))
            .toArray(double[][]::new);
    double[][] weights = new double[lags.outputs()][];
    Arrays.setAll(
        weights,
        o ->
            alike.stream()
                .flatMapToDouble(fit -> Arrays.stream(fit.model().weights()[o]))
                .map(weight -> share * weight)
                .toArray());
    double freedom = fits.stream().mapToDouble(Fit::freedom).average().orElseThrow();
    return new Fit(
        new NarxModel(lags, linear, directions, weights), gain, errors, freedom, inputLags);
  }

  public Lags lags() {
    return model.lags();
  }

  /** Whether the filter follows a load, which adds to each prediction. */
  boolean hasLoad() {
    return gain.length > lags().firstInput();
  }

  /** With a filter that follows a slow load, by this share of each innovation. */
  Fit withLoad(double share) {
    int first = lags().firstInput();
    double[][] rows = new double[first + errors.length + 1][errors.length];
    System.arraycopy(gain, 0, rows, 0, first);
    for (int o = 0; o < errors.length; o++) {
      rows[first + o][o] = share;
      rows[rows.length - 1][o] = SLOW_POLE;
    }
    return new Fit(model, rows, errors, freedom, inputLagsUsed);
  }

  /** For scaled signals, as {@link NarxModel#scaled}. */
  public Fit scaled(double[] offsets, double[] scales) {
    int p = errors.length;
    double[][] otherGain = new double[gain.length][p];
    for (int i = 0; i < gain.length; i++) {
      for (int o = 0; o < p; o++) {
        otherGain[i][o] = gain[i][o] * scales[o] / scales[i % p];
      }
    }
    double[] otherErrors = new double[p];
    Arrays.setAll(otherErrors, o -> errors[o] / scales[o]);
    return new Fit(model.scaled(offsets, scales), otherGain, otherErrors, freedom, inputLagsUsed);
  }

  /** Another model on the same regressor, behind the same filter. */
  public Fit with(NarxModel other) {
    return new Fit(other, gain, errors, freedom, inputLagsUsed);
  }

  /** With the one-step errors that it has on this data. */
  public Fit rescored(Samples data) {
    return new Fit(model, gain, StudentLoss.scales(this, data), freedom, inputLagsUsed);
  }

  /** The same predictor on another regressor. */
  public Fit on(Lags other) {
    int ofLoad = gain.length - lags().firstInput();
    double[][] otherGain = new double[other.firstInput() + ofLoad][other.outputs()];
    System.arraycopy(gain, 0, otherGain, 0, Math.min(lags().firstInput(), other.firstInput()));
    System.arraycopy(gain, lags().firstInput(), otherGain, other.firstInput(), ofLoad);
    return new Fit(model.on(other), otherGain, errors, freedom, other.inputLags());
  }

  Fit withKernels(double[][] directions) {
    return new Fit(model.withKernels(directions), gain, errors, freedom, inputLagsUsed);
  }
}
