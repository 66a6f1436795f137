package org.rokdeepc.study.verdict;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.linalg.Vectors;

/**
 * How the true outputs of a closed loop kept to their limits. Both figures are NaN without limits.
 *
 * @param percent the share of the samples at which any limit was broken
 * @param largest the furthest that one was broken, in the plant's units
 */
public record Violations(double percent, double largest, List<Excess> each) {
  public static final Violations NO_LIMITS = new Violations(Double.NaN, Double.NaN, List.of());

  /**
   * How an output kept to its bounds, or several to their constraint.
   *
   * @param samples at how many it was beyond one
   * @param largest the furthest that it was, in its unit
   * @param integral of how far it was, over the time in seconds
   */
  public record Excess(String output, String unit, long samples, double largest, double integral) {}

  /** Of the bounds, and of the constraints of any of these settings. */
  public static Violations of(Trajectory rows, Wiring wiring, List<ControllerSettings> settings) {
    List<Limit> limits =
        Limit.all(rows, wiring, settings).stream().filter(Limit::isOnOutputs).toList();
    int samples = rows.rowCount() - 1;
    if (limits.isEmpty() || samples < 1) {
      return NO_LIMITS;
    }
    List<Excess> each = new ArrayList<>();
    for (List<Limit> own :
        limits.stream()
            .collect(groupingBy(it -> it.subject().name(), LinkedHashMap::new, toList()))
            .values()) {
      Series subject = own.get(0).subject();
      double[] by = own.stream().flatMapToDouble(Limit::breaches).toArray();
      double integral = Arrays.stream(by).sum() * (rows.time()[1] - rows.time()[0]);
      each.add(new Excess(subject.name(), subject.unit(), by.length, Vectors.maxAbs(by), integral));
    }
    long broken =
        IntStream.rangeClosed(1, samples)
            .filter(k -> limits.stream().anyMatch(it -> it.excess()[k] > 0))
            .count();
    return new Violations(
        100.0 * broken / samples, each.stream().mapToDouble(Excess::largest).max().orElse(0), each);
  }
}
