package org.rokdeepc.control.identify;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The free parameters θ of a fit, without units: the kernels' weights and directions, the filter's
 * gain, and last the linear part.
 */
final class Parameters {
  /** Which parts move, beside the linear one. */
  enum Free {
    LINEAR_PART(false, false, false),
    AND_GAIN(true, false, false),
    AND_WEIGHTS(true, true, false),
    MODEL(false, true, true),
    ALL(true, true, true);

    private final boolean gain;
    private final boolean weights;
    private final boolean directions;

    Free(boolean gain, boolean weights, boolean directions) {
      this.gain = gain;
      this.weights = weights;
      this.directions = directions;
    }
  }

  final Lags lags;
  final Coordinates coordinates;

  /** The coordinates that the kernels see, the constant last; none where their directions stay. */
  final int[] seen;

  /** The kernels that move. */
  final int kernels;

  /** The rows of the gain that move. */
  final int gainRows;

  final double[] deviations;
  private final Fit start;

  Parameters(Fit start, Samples data, Free free) {
    this.start = start;
    lags = start.lags();
    deviations = data.deviations;
    coordinates = new Coordinates(lags, Innovations.regressors(start, data), deviations);
    seen =
        free.directions ? KernelPlacement.seen(start.model(), coordinates, deviations) : new int[0];
    kernels = free.weights ? start.model().kernels() : 0;
    gainRows = free.gain ? start.gain().length : 0;
  }

  int weight(int output, int kernel) {
    return output * kernels + kernel;
  }

  int direction(int kernel, int seenIndex) {
    return lags.outputs() * kernels + kernel * seen.length + seenIndex;
  }

  boolean isDirection(int index) {
    return index >= direction(0, 0) && index < direction(kernels, 0);
  }

  int gain(int row, int output) {
    return direction(kernels, 0) + row * lags.outputs() + output;
  }

  int linear(int output, int coordinate) {
    return gain(gainRows, 0) + output * lags.size() + coordinate;
  }

  int size() {
    return linear(lags.outputs(), 0);
  }

  /** The unit of an entry of the gain. */
  double gainUnit(int row, int output) {
    boolean isPole = row == lags.firstInput() + lags.outputs();
    return isPole ? 1 : deviations[row % lags.outputs()] / deviations[output];
  }

  /** θ of the start. The linear part is counted from y⁺ = y. */
  double[] initial() {
    NarxModel model = start.model();
    double[] theta = new double[size()];
    for (int o = 0; o < lags.outputs(); o++) {
      double[] change = model.linear()[o].clone();
      change[o] -= 1;
      double[] b = coordinates.onCoordinates(change);
      for (int i = 0; i < b.length; i++) {
        theta[linear(o, i)] = b[i] / deviations[o];
      }
      for (int j = 0; j < kernels; j++) {
        theta[weight(o, j)] = model.weights()[o][j] / deviations[o];
      }
      for (int i = 0; i < gainRows; i++) {
        theta[gain(i, o)] = start.gain()[i][o] / gainUnit(i, o);
      }
    }
    for (int j = 0; j < kernels; j++) {
      double[] b = coordinates.onCoordinates(model.directions()[j]);
      for (int i = 0; i < seen.length; i++) {
        theta[direction(j, i)] = b[seen[i]];
      }
    }
    return theta;
  }

  Fit fit(double[] theta, double[] errors) {
    NarxModel model = start.model();
    double[][] linear = new double[lags.outputs()][];
    double[][] weights = copy(model.weights());
    double[][] gain = copy(start.gain());
    for (int o = 0; o < linear.length; o++) {
      double[] b = new double[lags.size()];
      for (int i = 0; i < b.length; i++) {
        b[i] = theta[linear(o, i)] * deviations[o];
      }
      linear[o] = coordinates.onRegressor(b);
      linear[o][o] += 1;
      for (int j = 0; j < kernels; j++) {
        weights[o][j] = theta[weight(o, j)] * deviations[o];
      }
      for (int i = 0; i < gainRows; i++) {
        gain[i][o] = theta[gain(i, o)] * gainUnit(i, o);
      }
    }
    double[][] directions =
        IntStream.range(0, model.kernels())
            .mapToObj(
                j -> j < kernels && seen.length > 0 ? directionOf(theta, j) : model.directions()[j])
            .toArray(double[][]::new);
    return new Fit(
        new NarxModel(lags, linear, directions, weights), gain, errors, size(), lags.inputLags());
  }

  private double[] directionOf(double[] theta, int kernel) {
    double[] b = new double[lags.size()];
    for (int i = 0; i < seen.length; i++) {
      b[seen[i]] = theta[direction(kernel, i)];
    }
    return coordinates.onRegressor(b);
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}
