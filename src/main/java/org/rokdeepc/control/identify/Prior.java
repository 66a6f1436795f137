package org.rokdeepc.control.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.support.Numbers;

/**
 * A Gaussian prior on the parameters. Groups of them share a variance, which follows the data by
 * MacKay's evidence update: a coordinate or a lag that explains nothing is switched off.
 */
final class Prior {
  private static final double LINEAR = 3;
  private static final double GAIN = 1;
  private static final double CENTRE = 1.5;

  /** Up to so many lags of an input, all are taken to matter. */
  private static final int SHORT_WINDOW = 4;

  /** Parameters with one deviation, which stays within bounds. */
  private record Group(int[] members, double least, double most) {}

  /** 1/variance of each parameter. */
  final double[] precision;

  private final List<Group> groups = new ArrayList<>();

  Prior(Parameters parameters) {
    Lags lags = parameters.lags;
    precision = new double[parameters.size()];
    Arrays.fill(precision, 1 / (LINEAR * LINEAR));
    Arrays.fill(
        precision,
        parameters.gain(0, 0),
        parameters.gain(parameters.gainRows, 0),
        1 / (GAIN * GAIN));
    int kernels = parameters.kernels;
    // A loop's smooth inputs leave even neighbouring lags hard to tell apart.
    boolean sparse = lags.inputLags() > SHORT_WINDOW || parameters.gainRows > lags.firstInput();
    for (int o = 0; o < lags.outputs(); o++) {
      add(IntStream.range(parameters.weight(o, 0), parameters.weight(o, kernels)), 1e-4, 1);
      for (int i = lags.firstInput(); i < lags.constant() && sparse; i++) {
        add(IntStream.of(parameters.linear(o, i)), 3e-4, LINEAR);
      }
    }
    for (int i = 0; i < parameters.seen.length; i++) {
      int index = i;
      boolean isCentre = i == parameters.seen.length - 1;
      add(
          IntStream.range(0, kernels).map(j -> parameters.direction(j, index)),
          isCentre ? CENTRE : 0.03,
          isCentre ? CENTRE : 1);
    }
  }

  double cost(double[] theta) {
    double sum = 0;
    for (int i = 0; i < theta.length; i++) {
      sum += precision[i] * theta[i] * theta[i];
    }
    return sum / 2;
  }

  /** Takes the posterior variances of the parameters. */
  void adapt(double[] theta, double[] variances) {
    for (Group group : groups) {
      double squares = 0;
      double determined = 0;
      for (int i : group.members()) {
        squares += theta[i] * theta[i];
        determined += 1 - precision[i] * variances[i];
      }
      if (determined > 0) {
        set(group, Numbers.clamp(Math.sqrt(squares / determined), group.least(), group.most()));
      }
    }
  }

  /** How many parameters the data determines, and not the prior. */
  double freedom(double[] variances) {
    return IntStream.range(0, variances.length)
        .mapToDouble(i -> Numbers.clamp(1 - precision[i] * variances[i], 0, 1))
        .sum();
  }

  private void add(IntStream members, double least, double most) {
    Group group = new Group(members.toArray(), least, most);
    groups.add(group);
    set(group, most);
  }

  private void set(Group group, double deviation) {
    for (int i : group.members()) {
      precision[i] = 1 / (deviation * deviation);
    }
  }
}
