package org.rokdeepc.control.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.rokdeepc.linalg.Vectors;

/** Which coordinates the kernels see, and where new kernels start. */
public final class KernelPlacement {
  private static final int MOST_OUTPUT_LAGS = 4;

  /** Of a long window of inputs the kernels see the lags that matter most to the linear part. */
  private static final int MOST_LAGS_PER_INPUT = 4;

  /** The deviation of d·v over the data, for a new kernel. */
  private static final double SHARPNESS = 0.8;

  /** A new kernel leans on one coordinate, and up to this much on each other. */
  private static final double ASIDE = 1;

  private static final double LEAST_SPREAD = 0.25;
  private static final int POOL = 80;
  private static final int SPREAD_SAMPLES = 300;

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

  /**
   * The fit with so many more kernels, as yet without weight. They are picked one by one from a
   * random pool, each the one that would lower the loss most beside those before it.
   */
  static Fit add(Fit fit, Samples data, int count, Random random) {
    double[][] pool = draw(fit, data, Math.max(count, POOL / fit.lags().outputs()), random);
    Fit wide = fit.withKernels(pool);
    Parameters parameters = new Parameters(wide, data, Parameters.Free.AND_WEIGHTS);
    NormalEquations equations = new NormalEquations(parameters, wide);
    equations.form(wide, data);
    double[] precision = new Prior(parameters).precision;
    int p = fit.lags().outputs();
    int old = fit.model().kernels();
    for (int i = 0; i < precision.length; i++) {
      equations.curvature[i][i] += precision[i] + 1e-9 * equations.curvature[i][i];
    }
    for (int i = 0; i < precision.length; i++) {
      if (i >= parameters.gain(0, 0) || i % parameters.kernels < old) {
        equations.eliminate(i);
      }
    }
    List<Integer> left = new ArrayList<>(IntStream.range(0, pool.length).boxed().toList());
    double[][] picked = new double[count][];
    for (int j = 0; j < count; j++) {
      Integer best =
          Collections.max(
              left,
              Comparator.comparingDouble(
                  k ->
                      IntStream.range(0, p)
                          .mapToDouble(o -> equations.gain(parameters.weight(o, old + k)))
                          .sum()));
      left.remove(best);
      picked[j] = pool[best];
      IntStream.range(0, p).forEach(o -> equations.eliminate(parameters.weight(o, old + best)));
    }
    return fit.withKernels(picked);
  }

  /** The same without the picking, for a fit by another loss that is started many times. */
  public static Fit addAtRandom(Fit fit, Samples data, int count, Random random) {
    return fit.withKernels(draw(fit, data, count, random));
  }

  /** Directions of kernels that are each centred on a sample. */
  private static double[][] draw(Fit fit, Samples data, int count, Random random) {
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
      double aside = ASIDE * Math.pow(random.nextDouble(), 2);
      for (int i : leading) {
        b[i] = aside * random.nextGaussian();
      }
      b[leading[j % leading.length]] = 1;
      double[] direction = coordinates.onRegressor(b);
      double squares = 0;
      for (int t = 0; t < SPREAD_SAMPLES; t++) {
        double along =
            Vectors.dot(
                direction, regressors[(int) ((long) t * regressors.length / SPREAD_SAMPLES)]);
        squares += along * along / SPREAD_SAMPLES;
      }
      Vectors.scale(SHARPNESS / Math.max(Math.sqrt(squares), LEAST_SPREAD), direction);
      double[] centre = regressors[random.nextInt(regressors.length)];
      direction[lags.constant()] -= Vectors.dot(direction, centre);
      directions[j] = direction;
    }
    return directions;
  }

  /** How many kernels a model can have within so many parameters. */
  public static int room(Fit fit, Samples data, int parameters) {
    Parameters linear = new Parameters(fit, data, Parameters.Free.LINEAR_PART);
    return (parameters - linear.size()) / (linear.seen.length + fit.lags().outputs());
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
