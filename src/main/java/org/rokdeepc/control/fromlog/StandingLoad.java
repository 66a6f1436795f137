package org.rokdeepc.control.fromlog;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Innovations;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.identify.Samples.Span;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;

/**
 * A constant that a lead-in shows in the one-step predictions, as another day's ambient temperature
 * does. The controller's filter takes such a load up, so a prediction should too. It counts only
 * where the plant is quiet, since in a transient any error of the dynamics looks the same.
 */
public final class StandingLoad {
  private static final int WINDOW = 40;
  private static final int MOST_WINDOWS = 60;
  private static final int FEWEST_WINDOWS = 4;

  /** The most that quiet outputs vary, in their deviations over the training data. */
  private static final double QUIET = 0.25;

  /** A load counts beyond this many times those that the training data seems to have. */
  private static final double SIGNIFICANT = 3;

  private final Fit fit;
  private final double[] deviations;

  /** The mean square of the loads that stretches of the training data show. */
  private final double[] usual;

  public StandingLoad(Fit fit, Samples training) {
    this.fit = fit;
    deviations = training.deviations;
    usual = new double[fit.lags().outputs()];
    int length = fit.lags().inputLags() + WINDOW;
    int stride = Math.max(WINDOW / 2, training.count() / MOST_WINDOWS);
    int windows = 0;
    for (Span span : training.experiments()) {
      for (int from = span.from(); from + length <= span.to(); from += stride, windows++) {
        double[] load = estimate(training.rows(List.of(new Span(from, from + length))));
        Arrays.setAll(usual, o -> usual[o] + load[o] * load[o]);
      }
    }
    Vectors.scale(1.0 / windows, usual);
    if (windows < FEWEST_WINDOWS) {
      Arrays.fill(usual, Double.POSITIVE_INFINITY);
    }
  }

  /** The fit, with whatever load this lead-in proves. */
  public Fit after(double[][] exogenous, double[][] outputs) {
    if (outputs.length != exogenous.length
        || outputs.length < fit.lags().inputLags() + WINDOW / 2
        || !isQuiet(outputs)) {
      return fit;
    }
    double[] load = estimate(Samples.of(outputs, exogenous));
    for (int o = 0; o < load.length; o++) {
      double proven = 1 - SIGNIFICANT * SIGNIFICANT * usual[o] / (load[o] * load[o]);
      load[o] = proven > 0 ? proven * load[o] : 0;
    }
    return loaded(load);
  }

  private boolean isQuiet(double[][] outputs) {
    return IntStream.range(0, usual.length)
        .noneMatch(
            o -> Spread.of(DoubleArrays.column(outputs, o)).deviation() > QUIET * deviations[o]);
  }

  /** By least squares on the innovations, which are linear in a small load. */
  private double[] estimate(Samples stretch) {
    double[] innovations = innovations(fit, stretch);
    double[][] slopes = new double[usual.length][];
    for (int o = 0; o < slopes.length; o++) {
      double[] load = new double[usual.length];
      load[o] = 1e-3 * fit.errors()[o];
      slopes[o] = innovations(loaded(load), stretch);
      Vectors.addScaled(-1, innovations, slopes[o]);
      Vectors.scale(-1e3, slopes[o]);
    }
    if (!Arrays.stream(slopes).allMatch(Vectors::isFinite)) {
      return new double[usual.length];
    }
    double[] load = Factorizations.regress(new double[][] {innovations}, slopes)[0];
    Arrays.setAll(load, o -> load[o] * fit.errors()[o]);
    return load;
  }

  /** Over their scales, from the sample at which the regressor holds only logged inputs. */
  private static double[] innovations(Fit of, Samples stretch) {
    DoubleStream.Builder all = DoubleStream.builder();
    Innovations.run(
        of,
        stretch,
        (row, v, step, innovation) -> {
          for (int o = 0; o < innovation.length && row > of.lags().inputLags(); o++) {
            all.add(innovation[o] / of.errors()[o]);
          }
        });
    return all.build().toArray();
  }

  private Fit loaded(double[] load) {
    NarxModel model = fit.model().copy();
    for (int o = 0; o < load.length; o++) {
      model.linear()[o][model.lags().constant()] += load[o];
    }
    return fit.with(model);
  }
}
