package org.rokdeepc.control;

/** What one solve is asked, on scaled signals. It is filled anew for each solve. */
final class Query {
  /** col(u_ini, y_ini), each from the oldest sample on. */
  final double[] past;

  /** The input from which the first move counts. */
  final double[] lastInput;

  final double[] reference;

  /** What the plant adds to the predicted outputs; the output limits apply to the sum. */
  final double[] disturbance;

  private final double budgetNanos;
  private long startNanos;

  Query(ControllerSettings settings) {
    past = new double[settings.pastSize()];
    lastInput = new double[settings.inputs().size()];
    reference = new double[settings.predictionSize()];
    disturbance = new double[settings.predictionSize()];
    budgetNanos = settings.solver().timeBudgetSeconds() * 1e9;
  }

  void startClock() {
    startNanos = System.nanoTime();
  }

  boolean hasTimeLeft() {
    return budgetNanos == Double.POSITIVE_INFINITY
        || (double) (System.nanoTime() - startNanos) <= budgetNanos;
  }
}
