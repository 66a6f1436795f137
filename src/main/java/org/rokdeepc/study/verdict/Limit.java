package org.rokdeepc.study.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.LinearConstraint;
import org.rokdeepc.control.NormConstraint;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.Numbers;

/**
 * One limit of a run, on a signal or on several.
 *
 * @param clause says that it is active: "u is at its max of 4"
 * @param excess by row, in the plant's units; negative within the limit
 * @param near so far from it, a signal counts as being at it
 */
record Limit(Series subject, boolean isOnOutputs, String clause, double[] excess, double near) {
  /** Of the range that a signal covers in the run, so much counts as being at a limit. */
  private static final double NEAR_SHARE = 0.03;

  private static final double NOISE_BAND = 3;

  /** The inputs' first. */
  static List<Limit> all(Trajectory rows, Wiring wiring, List<ControllerSettings> settings) {
    List<Limit> all = new ArrayList<>();
    for (boolean outputs : List.of(false, true)) {
      List<Channel> channels = outputs ? wiring.outputs() : wiring.inputs();
      Side side =
          new Side(
              outputs,
              outputs ? rows.outputs() : rows.inputs(),
              DoubleArrays.of(
                  channels.size(), c -> outputs ? Math.sqrt(wiring.noiseVariances().get(c)) : 0));
      for (int c = 0; c < channels.size(); c++) {
        all.add(side.bound(c, "min", -1, rows.scheduled().min(channels.get(c))));
        all.add(side.bound(c, "max", 1, rows.scheduled().max(channels.get(c))));
      }
      settings.stream()
          .flatMap(it -> (outputs ? it.outputConstraints() : it.inputConstraints()).stream())
          .distinct()
          .forEach(face -> all.add(side.face(face)));
      settings.stream()
          .flatMap(it -> it.circles().stream())
          .distinct()
          .filter(it -> it.isOn(channels))
          .forEach(circle -> all.add(side.circle(circle)));
    }
    all.removeIf(it -> Arrays.stream(it.excess).allMatch(by -> by == Double.NEGATIVE_INFINITY));
    return all;
  }

  /** Row 0 is left out, since no controller has acted on it. */
  DoubleStream breaches() {
    return Arrays.stream(excess).skip(1).filter(by -> by > 0);
  }

  /** The inputs or the outputs of a run, with the deviations of their noise. */
  private record Side(boolean isOutputs, List<Series> signals, double[] noise) {
    Limit bound(int c, String word, int sign, double[] bound) {
      Series signal = signals.get(c);
      boolean moves = Arrays.stream(bound).distinct().count() != 1;
      String clause =
          "%s is at its %s%s"
              .formatted(signal.name(), word, moves ? "" : " of " + Numbers.brief(bound[0]));
      return limit(signal, clause, k -> sign * (signal.values()[k] - bound[k]), noise[c]);
    }

    /** One over a whole horizon is laid on the samples that end at the row. */
    Limit face(LinearConstraint face) {
      double[] a = face.coefficients().stream().mapToDouble(Double::doubleValue).toArray();
      int count = signals.size();
      int earlier = a.length / count - 1;
      double[] sums =
          eachRow(
              k ->
                  Vectors.dot(
                      a, DoubleArrays.of(a.length, i -> at(i % count, k - earlier + i / count))));
      String names =
          IntStream.range(0, a.length)
              .filter(i -> a[i] != 0)
              .mapToObj(i -> signals.get(i % count).name())
              .distinct()
              .collect(Collectors.joining(" and "));
      return limit(
          new Series("the constraint on " + names, "", sums),
          "the constraint on " + names + " is active",
          k -> k <= earlier && earlier > 0 ? Double.NEGATIVE_INFINITY : sums[k] - face.max(),
          Vectors.norm(DoubleArrays.of(a.length, i -> a[i] * noise[i % count])));
    }

    Limit circle(NormConstraint circle) {
      int[] members =
          IntStream.range(0, signals.size())
              .filter(c -> circle.signals().contains(signals.get(c).name()))
              .toArray();
      double[] lengths =
          eachRow(k -> Vectors.norm(Arrays.stream(members).mapToDouble(c -> at(c, k)).toArray()));
      Series norm =
          new Series(
              "the norm of " + String.join(" and ", circle.signals()),
              signals.get(members[0]).unit(),
              lengths);
      return limit(
          norm,
          "%s is at its max of %s".formatted(norm.name(), Numbers.brief(circle.max())),
          k -> lengths[k] - circle.max(),
          Arrays.stream(members).mapToDouble(c -> noise[c]).max().orElse(0));
    }

    private Limit limit(Series subject, String clause, IntToDoubleFunction by, double deviation) {
      double[] values = subject.values();
      double[] excess =
          eachRow(k -> Double.isNaN(values[k]) ? Double.POSITIVE_INFINITY : by.applyAsDouble(k));
      double near = Math.max(NEAR_SHARE * Excerpt.of(values).span(), NOISE_BAND * deviation);
      return new Limit(subject, isOutputs, clause, excess, near);
    }

    private double[] eachRow(IntToDoubleFunction value) {
      return DoubleArrays.of(signals.get(0).values().length, value);
    }

    private double at(int signal, int row) {
      return signals.get(signal).values()[Math.max(0, row)];
    }
  }
}
