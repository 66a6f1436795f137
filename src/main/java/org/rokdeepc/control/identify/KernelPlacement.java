package org.rokdeepc.control.identify;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.rokdeepc.linalg.Vectors;

/** Which coordinates the kernels see, and where new kernels start. */
final class KernelPlacement {
  private static final int MOST_OUTPUT_LAGS = 4;

  /** Of a long window of inputs the kernels see the lags that matter most to the linear part. */
  private static final int MOST_LAGS_PER_INPUT = 4;

  /** The deviation of d·v over the data, for a new kernel. */
  private static final double SHARPNESS = 0.8;

  /** A new kernel leans on one coordinate, and this much on each other. */
  private static final double ASIDE = 0.25;

  private KernelPlacement() {}

  /** The indices of the coordinates, ascending, with the constant. */
  static int[] seen(NarxModel model, Coordinates coordinates, double[] deviations) {
    Lags lags = model.lags();
    TreeSet<Integer> seen = new TreeSet<>();
    seen.add(lags.constant());
    for (int i = 0; i < lags.constant(); i++) {
      int entry = i;
      if (i < lags.firstInput()
          ? lags.lagOf(i) < MOST_OUTPUT_LAGS
          : Arrays.stream(model.directions()).anyMatch(direction -> direction[entry] != 0)) {
        seen.add(i);
      }
    }
    double[] effect = effects(model, coordinates, deviations);
    for (int c = 0; c < lags.exogenous(); c++) {
      int signal = lags.outputs() + c;
      long taken =
          seen.stream().filter(i -> i < lags.constant() && lags.signalOf(i) == signal).count();
      IntStream.range(0, lags.inputLags())
          .mapToObj(lag -> lags.entry(signal, lag))
          .filter(entry -> !seen.contains(entry))
          .sorted(Comparator.comparingDouble(entry -> -effect[entry]))
          .limit(Math.max(0, MOST_LAGS_PER_INPUT - taken))
          .toList()
          .forEach(seen::add);
    }
    return seen.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The fit with so many more kernels, each centred on a sample and as yet without weight. */
  static Fit add(Fit fit, Samples data, int count, Random random) {
    Lags lags = fit.lags();
    double[][] regressors = Innovations.regressors(fit, data);
    Coordinates coordinates = new Coordinates(lags, regressors, data.deviations);
    double[] effect = effects(fit.model(), coordinates, data.deviations);
    int[] seen = seen(fit.model(), coordinates, data.deviations);
    int[] leading =
        Arrays.stream(seen, 0, seen.length - 1)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i -> i < lags.outputs() ? -Double.MAX_VALUE : -effect[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[][] directions = new double[count][];
    for (int j = 0; j < count; j++) {
      double[] b = new double[lags.size()];
      for (int i : leading) {
        b[i] = ASIDE * random.nextGaussian();
      }
      b[leading[(fit.model().kernels() + j) % leading.length]] = 1;
      double[] direction = coordinates.onRegressor(b);
      double squares = 0;
      for (double[] v : regressors) {
        double along = Vectors.dot(direction, v);
        squares += along * along / regressors.length;
      }
      Vectors.scale(SHARPNESS / Math.max(Math.sqrt(squares), ASIDE), direction);
      double[] centre = regressors[random.nextInt(regressors.length)];
      direction[lags.constant()] -= Vectors.dot(direction, centre);
      directions[j] = direction;
    }
    return fit.withKernels(directions);
  }

  /** How strongly each coordinate acts through the linear part. */
  private static double[] effects(NarxModel model, Coordinates coordinates, double[] deviations) {
    double[] effect = new double[model.lags().size()];
    for (int o = 0; o < model.lags().outputs(); o++) {
      double[] b = coordinates.onCoordinates(model.linear()[o]);
      for (int i = 0; i < b.length; i++) {
        effect[i] += Math.abs(b[i]) / deviations[o];
      }
    }
    return effect;
  }
}
