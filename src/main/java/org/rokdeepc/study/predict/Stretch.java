package org.rokdeepc.study.predict;

import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.clock.Segment;

/**
 * Samples that no predictor was trained on, to be predicted from their inputs alone.
 *
 * @param leadIn the samples before them, as measured
 * @param truth without noise, where that is known
 * @param rows of the log or the experiment that they are part of
 * @param firstRow the one of those that has the first predicted output
 */
record Stretch(Experiment leadIn, Experiment truth, Segment rows, int firstRow) {
  /** With the row of the first input, a lead-in has at most 50 rows. */
  static final int LEAD_IN_SAMPLES = 49;

  /**
   * @param outputRow the row that has the outputs of the experiments' sample 0
   * @param window the fewest samples that a predictor needs before {@code from}
   */
  static Stretch of(
      Experiment measured,
      Experiment truth,
      int from,
      int to,
      int window,
      Segment rows,
      int outputRow) {
    int first = Math.max(0, from - Math.max(window, LEAD_IN_SAMPLES));
    return new Stretch(measured.slice(first, from), truth.slice(from, to), rows, outputRow + from);
  }
}
