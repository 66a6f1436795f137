package org.rokdeepc.control.identify;

import java.util.Arrays;

/**
 * The negative log-likelihood of innovations under Student's t distribution. Unlike a sum of
 * squares, it lets no wild stretch of the data decide the fit.
 */
final class StudentLoss implements Innovations.Observer {
  private static final double FREEDOM = 12;

  /** Logarithms are taken of products up to this size, which is several times quicker. */
  private static final double LARGEST_PRODUCT = 1e100;

  /** Errors below this share of an output's deviation are not worth fitting. */
  private static final double FINEST = 1e-4;

  private static final int SCALE_ITERATIONS = 12;

  private final double[] errors;
  private double logarithms;
  private double product = 1;

  StudentLoss(double[] errors) {
    this.errors = errors;
  }

  static double of(Fit fit, Samples data) {
    StudentLoss loss = new StudentLoss(fit.errors());
    Innovations.run(fit, data, loss);
    return loss.value();
  }

  /** The weight that makes least squares agree with this loss, for an error over its scale. */
  static double weight(double standardised) {
    return (FREEDOM + 1) / (FREEDOM + standardised * standardised);
  }

  /** The most likely scale of each output's innovations. */
  static double[] scales(Fit fit, Samples data) {
    int p = fit.errors().length;
    double[][] innovations = new double[p][data.count()];
    int[] count = {0};
    Innovations.run(
        fit,
        data,
        (row, v, step, e) -> {
          for (int o = 0; o < p; o++) {
            innovations[o][count[0]] = Double.isFinite(e[o]) ? e[o] : data.deviations[o];
          }
          count[0]++;
        });
    double[] scales = new double[p];
    Arrays.setAll(
        scales, o -> scale(innovations[o], count[0], fit.errors()[o], FINEST * data.deviations[o]));
    return scales;
  }

  private static double scale(double[] innovations, int count, double guess, double least) {
    double scale = guess;
    for (int iteration = 0; iteration < SCALE_ITERATIONS; iteration++) {
      double squares = 0;
      double weights = 0;
      for (int t = 0; t < count; t++) {
        double weight = weight(innovations[t] / scale);
        squares += weight * innovations[t] * innovations[t];
        weights += weight;
      }
      double before = scale;
      scale = Math.max(least, Math.sqrt(squares / weights));
      if (Math.abs(scale - before) < 1e-4 * scale) {
        break;
      }
    }
    return scale;
  }

  @Override
  public void predicted(int row, double[] v, OneStep step, double[] innovation) {
    for (int o = 0; o < innovation.length; o++) {
      double standardised = innovation[o] / errors[o];
      product *= 1 + standardised * standardised / FREEDOM;
    }
    if (product > LARGEST_PRODUCT) {
      logarithms += Math.log(product);
      product = 1;
    }
  }

  double value() {
    return (FREEDOM + 1) / 2 * (logarithms + Math.log(product));
  }
}
