package org.rokdeepc.study.verdict;

import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.scenario.Requirement;

/**
 * How a run met a requirement.
 *
 * @param covered whether the run lasted to the end of the span
 * @param value that of the deciding sample: the worst, or the best if one is enough. NaN when the
 *     run ended before the span
 * @param time of that sample
 * @param secondsOutside the samples outside the band, times the sample time
 */
public record RequirementCheck(
    Requirement requirement,
    String unit,
    boolean passed,
    boolean covered,
    double value,
    double time,
    double secondsOutside) {
  /** The trajectory must hold the variable. */
  public static RequirementCheck of(Requirement asked, Trajectory rows) {
    Series series = rows.series(asked.variable());
    double sign = asked.once() ? -1 : 1;
    double value = Double.NaN;
    double time = Double.NaN;
    int outside = 0;
    for (int row = asked.firstRow(); row <= asked.lastRow() && row < rows.rowCount(); row++) {
      double margin = asked.margin(series.values()[row]);
      outside += margin < 0 ? 1 : 0;
      if (row == asked.firstRow() || sign * margin < sign * asked.margin(value)) {
        value = series.values()[row];
        time = rows.time()[row];
      }
    }
    double sampleTime = asked.clock().sampleTimeSeconds();
    boolean covered = asked.lastRow() < rows.rowCount();
    boolean passed =
        asked.once()
            ? asked.margin(value) >= 0
            : covered && outside <= asked.graceSeconds() / sampleTime + Clock.SLACK;
    return new RequirementCheck(
        asked, series.unit(), passed, covered, value, time, outside * sampleTime);
  }
}
