package org.rokdeepc.cosim;

import java.util.List;
import java.util.stream.Stream;

/**
 * The rows of a simulation. Row k has the outputs read at {@code time[k]} and the inputs held from
 * then on. A plant that failed at once leaves no rows.
 *
 * @param outputs the true outputs
 * @param measured the outputs with noise, named and ordered as {@code outputs}, and then the
 *     disturbances with theirs
 * @param references the references, named and ordered as {@code outputs}
 * @param disturbances the true values of the measured disturbances
 * @param recorded the further variables that were asked for
 * @param scheduled the limits, prices, weights and inputs' references
 * @param estimates what a controller learned of the plant while it ran
 */
public record Trajectory(
    double[] time,
    List<Series> inputs,
    List<Series> outputs,
    List<Series> measured,
    List<Series> references,
    List<Series> disturbances,
    List<Series> recorded,
    Scheduled scheduled,
    List<Series> estimates) {
  public int rowCount() {
    return time.length;
  }

  /** The true values of a variable that it has. */
  public Series series(String name) {
    return Stream.of(outputs, inputs, disturbances, recorded)
        .flatMap(List::stream)
        .filter(it -> it.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  public Trajectory with(Scheduled given, List<Series> learned) {
    return new Trajectory(
        time, inputs, outputs, measured, references, disturbances, recorded, given, learned);
  }
}
