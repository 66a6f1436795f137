package org.rokdeepc.control.model;

import java.util.Arrays;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.linalg.Factorizations;

/**
 * How readily a plan meets its reference by the slack L·e of a {@link ReducedModel}, which moves no
 * input. L·Lᵀ sums the predictor's residuals over all windows, so it grows in step with the data.
 */
public final class Slack {
  private Slack() {}

  /**
   * μ, the largest eigenvalue of Q·L·Lᵀ. In its direction the slack takes the share μ/(1 + μ) of an
   * error, and the inputs see the tracking weight Q/(1 + μ).
   */
  public static double ease(Task task, double[][] L) {

    double[][] weighted = new double[L.length][];
    for (int i = 0; i < L.length; i++) {
      double root = Math.sqrt(task.weights().output(i % task.outputs().size()));
      weighted[i] = Arrays.stream(L[i]).map(entry -> root * entry).toArray();
    }
    return Math.pow(Arrays.stream(Factorizations.singularValues(weighted)).max().orElse(0), 2);
  }
}
