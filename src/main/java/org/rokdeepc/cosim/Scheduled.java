package org.rokdeepc.cosim;

import java.util.Arrays;
import java.util.Map;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.control.Schedule.Quantity;
import org.rokdeepc.control.Weights;
import org.rokdeepc.support.DoubleArrays;

/**
 * What held at each row of a run, whether or not it was scheduled.
 *
 * @param values of what was; NaN at a row for which none is given
 */
public record Scheduled(int rows, Map<Schedule, double[]> values) {
  public static Scheduled none(int rows) {
    return new Scheduled(rows, Map.of());
  }

  public boolean has(Quantity quantity) {
    return values.keySet().stream().anyMatch(it -> it.quantity() == quantity);
  }

  public double[] of(Channel signal, Quantity quantity, double otherwise) {
    double[] given = values.get(new Schedule(signal.name(), quantity));
    return DoubleArrays.of(
        rows, k -> given == null || Double.isNaN(given[k]) ? otherwise : given[k]);
  }

  public double[] min(Channel signal) {
    return Arrays.stream(of(signal, Quantity.LOWER_LIMIT, signal.min()))
        .map(signal::bounded)
        .toArray();
  }

  public double[] max(Channel signal) {
    return Arrays.stream(of(signal, Quantity.UPPER_LIMIT, signal.max()))
        .map(signal::bounded)
        .toArray();
  }

  public double[] weights(Wiring wiring, Weights usual, int output) {
    return of(wiring.outputs().get(output), Quantity.WEIGHT, usual.output(output));
  }
}
