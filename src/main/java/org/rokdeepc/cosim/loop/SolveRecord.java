package org.rokdeepc.cosim.loop;

import java.util.Optional;
import org.rokdeepc.control.Guarantee;
import org.rokdeepc.control.Solution;

/**
 * What one solve of the closed loop reported.
 *
 * @param time the plant's time at the solve
 * @param status how it ended, in lower case with hyphens
 * @param seconds the wall-clock time that it took
 * @param dataDistance as {@link Solution#dataDistance()}
 * @param guarantee as {@link Solution#guarantee()}
 */
public record SolveRecord(
    double time,
    String status,
    double seconds,
    double dataDistance,
    Optional<Guarantee> guarantee) {
  static SolveRecord of(double time, Solution solution, double seconds) {
    return new SolveRecord(
        time, solution.status().label(), seconds, solution.dataDistance(), solution.guarantee());
  }
}
