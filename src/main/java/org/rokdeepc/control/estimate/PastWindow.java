package org.rokdeepc.control.estimate;

import org.rokdeepc.control.problem.Task;

/** The paper's state: the last inputs and measurements as they are. */
public record PastWindow(Task task) implements Estimator {
  @Override
  public void start(Sample rest, double[] past) {
    for (int i = task.inputs().size(); i < task.firstPastOutput(); i += task.causeCount()) {
      System.arraycopy(rest.disturbance, 0, past, i, rest.disturbance.length);
    }
    for (int i = task.firstPastOutput(); i < task.stateSize(); i += rest.output.length) {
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
                ? past[task.stateSize() - y.length + c]
                : sample.predicted[c];
      }
    }
    task.advance(past, sample.input, sample.disturbance, y, 0);
  }
}
