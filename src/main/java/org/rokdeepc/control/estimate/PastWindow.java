package org.rokdeepc.control.estimate;

import org.rokdeepc.control.problem.Task;

/** The paper's state: the last inputs and measurements as they are. */
public record PastWindow(Task task) implements Estimator {
  @Override
  public void start(Sample rest, double[] past) {
    for (int i = task.firstPastOutput(); i < past.length; i += rest.output.length) {
      System.arraycopy(rest.output, 0, past, i, rest.output.length);
    }
  }

  /** A missing measurement is replaced by its prediction, or else by the one before. */
  @Override
  public void update(Sample sample, double[] past) {
    double[] y = sample.output;
    for (int c = 0; c < y.length; c++) {
      if (!Double.isFinite(y[c])) {
        y[c] =
            Double.isNaN(sample.predicted[c])
                ? past[past.length - y.length + c]
                : sample.predicted[c];
      }
    }
    task.advance(past, sample.input, y, 0);
  }
}
