package org.rokdeepc.data;

import java.util.function.IntUnaryOperator;
import org.rokdeepc.data.clock.Segment;
import org.rokdeepc.data.table.Table;

/**
 * An experiment, and where it lies in its log.
 *
 * @param segment the evenly spaced rows that it is part of, missing values and all
 * @param firstRow the row of the segment that has its first input
 * @param outputLag the rows from an input to the output that answers it
 * @param lineOfRow from a row of the segment to its line in the file
 */
public record LoggedExperiment(
    Experiment experiment,
    Segment segment,
    int firstRow,
    int outputLag,
    Table.Origin origin,
    IntUnaryOperator lineOfRow) {
  /** The samples from {@code from} up to but not including {@code to}. */
  public LoggedExperiment slice(int from, int to) {
    return new LoggedExperiment(
        experiment.slice(from, to), segment, firstRow + from, outputLag, origin, lineOfRow);
  }

  /** The row of the segment that has a sample's outputs. */
  public int outputRow(int sample) {
    return firstRow + sample + outputLag;
  }

  /** From its first input to its last output: "log.csv, lines 2 to 400". */
  public String place() {
    return "%s, %ss %s to %s"
        .formatted(
            origin,
            origin.rowWord(),
            lineOfRow.applyAsInt(firstRow),
            lineOfRow.applyAsInt(outputRow(experiment.length() - 1)));
  }
}
