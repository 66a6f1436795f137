package org.rokdeepc.study.predict;

import java.util.List;
import java.util.function.UnaryOperator;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.clock.Segment;

/**
 * Data to train on, and what to predict then.
 *
 * @param earlier the models that were fitted while the training data was collected
 * @param trials the stretches that are scored together, for each trial
 * @param rows all of the log or the experiment that is predicted
 * @param basis what that is, in a few words
 * @param unitOf gives the unit of a signal, or empty
 */
record TestSet(
    Dataset training,
    List<Fit> earlier,
    List<List<Stretch>> trials,
    List<Segment> rows,
    String basis,
    UnaryOperator<String> unitOf) {
  /**
   * Samples that no predictor was trained on, to be predicted from their inputs alone.
   *
   * @param leadIn the samples before them, as measured
   * @param truth without noise, where that is known
   * @param rows of the log or the experiment that they are part of
   * @param firstRow the one of those that has the first predicted output
   */
  record Stretch(Experiment leadIn, Experiment truth, Segment rows, int firstRow) {}

  TestSet after(List<Fit> models) {
    return new TestSet(training, models, trials, rows, basis, unitOf);
  }
}
