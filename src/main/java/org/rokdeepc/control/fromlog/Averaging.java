package org.rokdeepc.control.fromlog;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/** The mean of several one-step predictors, which is again one: it has the kernels of them all. */
final class Averaging {
  private Averaging() {}

  static Fit of(List<Fit> fits) {
    Lags lags =
        fits.get(0)
            .lags()
            .with(
                fits.stream().mapToInt(fit -> fit.lags().outputLags()).max().orElseThrow(),
                fits.stream().mapToInt(fit -> fit.lags().inputLags()).max().orElseThrow());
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
    double[][] weights =
        IntStream.range(0, lags.outputs())
            .mapToObj(
                o ->
                    alike.stream()
                        .flatMapToDouble(fit -> Arrays.stream(fit.model().weights()[o]))
                        .map(weight -> share * weight)
                        .toArray())
            .toArray(double[][]::new);
    double freedom = fits.stream().mapToDouble(Fit::freedom).average().orElseThrow();
    return new Fit(
        new NarxModel(lags, linear, directions, weights), gain, errors, freedom, lags.inputLags());
  }
}
