package org.rokdeepc.control.narx;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Innovations;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.OneStep;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.linalg.Matrices;

/** Finds the sizes of noise and model error that make the data most likely under the filter. */
final class NoiseFit {
  private static final int MOST_SAMPLES = 2400;
  private static final int STRETCHES = 4;

  /** Load steps and shifts of the outputs, in standard deviations of the data. */
  private static final double SMALL_LOAD = 0.12;

  private static final double LARGE_LOAD = 0.5;

  private static final double OUTPUT_STEP = 0.2;

  /** A large load may also jolt the outputs, by this share of their usual change. */
  private static final double JOLT = 1;

  /** Of an output's deviation. A filter that expects no noise at all answers every trifle. */
  private static final double LEAST_NOISE = 1.5e-3;

  /** In samples, the time constant with which a lasting error is taken for a load at the latest. */
  private static final double LONGEST_RESET = 30;

  private static final double STEP_RATE = 0.003;

  /** The logarithms to base 10 of the five variances that are fitted: first guess and least. */
  private static final double[] GUESS = {0, -3, -2, -6, -5};

  private static final double[] LEAST = {-3, -7, -6, -7, -7};
  private static final double[] STRIDES = {1, 0.5, 0.25};
  private static final double FREEDOM = 30;

  private final Fit fit;
  private final Lags lags;
  private final Samples data;
  private final int p;
  private final int size;
  private final double[] activityWeights;
  private final double[] changes;

  /** The covariance of the d that would move an input or an output by its deviation. */
  private final double[][] load;

  /** I − Σ ∂y⁺/∂y on average: the d that holds a shift of the outputs. */
  private final double[][] holding;

  private final Linearisation[] models;

  private NoiseFit(Fit fit, Samples all) {
    this.fit = fit;
    lags = fit.lags();
    data = all.thinned(MOST_SAMPLES, STRETCHES);
    p = lags.outputs();
    size = lags.firstInput() + p;
    changes = meanSquaredChanges();
    activityWeights =
        Arrays.stream(changes).map(mean -> mean > 0 ? 1 / (mean * changes.length) : 0).toArray();
    load = new double[size][size];
    holding = new double[p][p];
    models = new Linearisation[data.count()];
    double[][] jacobian = new double[p][lags.firstDisturbance()];
    AdaptedStep plain = new AdaptedStep(fit.model(), Mismatch.NONE);
    double[] x = new double[size];
    Innovations.run(
        fit,
        data,
        (row, v, step, innovation) -> {
          System.arraycopy(v, 0, x, 0, lags.firstInput());
          models[row] = new Linearisation(p, size);
          models[row].set(plain, v, x, activityWeights);
          addLoad(step, jacobian);
        });
  }

  /**
   * For a fit and data in the same units.
   *
   * @param agility the factor on how often loads are taken to step, and on how fast they drift
   */
  static NoiseModel of(Fit fit, Samples data, double agility) {
    NoiseFit search = new NoiseFit(fit, data);
    return search.model(search.mostLikely(), agility);
  }

  /** A pattern search, one variance at a time. */
  private double[] mostLikely() {
    double[] logs = GUESS.clone();
    double best = loss(model(logs, 1));
    for (double stride : STRIDES) {
      for (int i = logs.length - 1; i >= 0; i--) {
        double move = i == 0 ? stride / 2 : stride;
        int failures = 0;
        for (int moves = 0; failures < (moves > 0 ? 1 : 2); ) {
          double[] trial = logs.clone();
          trial[i] += move;
          double loss =
              trial[i] < LEAST[i] || trial[i] > 1
                  ? Double.POSITIVE_INFINITY
                  : loss(model(trial, 1));
          // In doubt the smaller variance wins.
          if (loss < best - (move > 0 ? 1 : -0.2)) {
            best = loss;
            logs = trial;
            moves++;
            failures = 0;
          } else {
            move = -move;
            failures++;
          }
        }
      }
    }
    return logs;
  }

  private double loss(NoiseModel noise) {
    FilterState estimate = new FilterState(p, lags.outputLags(), 0, 0);
    double loss = 0;
    for (int t = 0; t < data.count(); t++) {
      if (data.begins[t]) {
        estimate.rest(data.outputs[t], noise.measurement());
        continue;
      }
      estimate.predict(models[t].offset, models[t].A);
      estimate.widen(1, noise.resting());
      estimate.widen(models[t].activity, noise.moving());
      for (int o = 0; o < p; o++) {
        double innovation = data.outputs[t][o] - estimate.x[o];
        double spread = estimate.spread(o, noise.measurement()[o]);
        estimate.measure(o, innovation, spread, 0);
        double tail = 1 + innovation * innovation / (FREEDOM * spread);
        loss += 0.5 * Math.log(spread) + (FREEDOM + 1) / 2 * Math.log(tail);
      }
    }
    return loss;
  }

  private NoiseModel model(double[] logs, double agility) {
    double[] variances = Arrays.stream(logs).map(log -> Math.pow(10, log)).toArray();

    double[] errors = Arrays.stream(fit.errors()).map(error -> error * error).toArray();
    double[][][] loadSteps = {
      covariance(0, changes, SMALL_LOAD * SMALL_LOAD),
      covariance(JOLT * JOLT, changes, LARGE_LOAD * LARGE_LOAD)
    };
    return new NoiseModel(
        IntStream.range(0, p)
            .mapToDouble(
                o -> variances[0] * errors[o] + Math.pow(LEAST_NOISE * data.deviations[o], 2))
            .toArray(),
        drifting(variances[1], errors, variances[3], agility),
        drifting(variances[2], errors, variances[4], agility),
        activityWeights,
        loadSteps,
        outputStep(),
        Math.min(0.5, agility * STEP_RATE));
  }

  /** With a share of some variances on the newest outputs, and a share of the load on d. */
  private double[][] covariance(double onOutputs, double[] variances, double onLoad) {
    double[][] covariance = new double[size][size];
    Matrices.addScaled(onLoad, load, covariance);
    for (int o = 0; o < p; o++) {
      covariance[o][o] = onOutputs * variances[o];
    }
    return covariance;
  }

  /**
   * The data has no loads, so it may show model error and no drift. The filter would then put a
   * lasting error down to chance for very long; a least drift bounds that time.
   */
  private double[][] drifting(double onOutputs, double[] errors, double onLoad, double agility) {
    double[][] covariance = covariance(onOutputs, errors, agility * onLoad);
    for (int o = 0; o < p; o++) {
      covariance[size - p + o][size - p + o] +=
          agility * covariance[o][o] / (LONGEST_RESET * LONGEST_RESET);
    }
    return covariance;
  }

  private double[][] outputStep() {
    double[][] covariance = new double[size][size];
    for (int o = 0; o < p; o++) {
      double[] shift = new double[size];
      for (int i = 0; i < size; i++) {
        shift[i] = i >= size - p ? holding[i - size + p][o] : i % p == o ? 1 : 0;
      }
      Matrices.addOuter(Math.pow(OUTPUT_STEP * data.deviations[o], 2), shift, covariance);
    }
    return covariance;
  }

  private void addLoad(OneStep step, double[][] jacobian) {
    step.jacobian(jacobian);
    double[][] sums = new double[p + lags.inputs()][p];
    for (int o = 0; o < p; o++) {
      sums[o][o] = -1;
      for (int i = 0; i < jacobian[o].length; i++) {
        sums[lags.signalOf(i)][o] += jacobian[o][i];
      }
    }
    for (int signal = 0; signal < sums.length; signal++) {
      double share = Math.pow(data.deviations[signal], 2) / data.count() / 2;
      for (int o = 0; o < p; o++) {
        for (int q = 0; q < p; q++) {
          // Halving the correlations lets a load act in any direction.
          load[size - p + o][size - p + q] +=
              (o == q ? 1 : 0.5) * share * sums[signal][o] * sums[signal][q];
        }
        if (signal < p) {
          holding[o][signal] -= sums[signal][o] / data.count();
        }
      }
    }
  }

  private double[] meanSquaredChanges() {
    double[] means = new double[p + lags.exogenous()];
    for (int t = 1; t < data.count(); t++) {
      for (int s = 0; s < means.length && !data.begins[t]; s++) {
        double[][] side = s < p ? data.outputs : data.exogenous;
        int column = s < p ? s : s - p;
        means[s] += Math.pow(side[t][column] - side[t - 1][column], 2) / data.count();
      }
    }
    return means;
  }
}
