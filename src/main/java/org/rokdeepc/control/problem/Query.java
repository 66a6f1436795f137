package org.rokdeepc.control.problem;

/** What one solve is asked, on scaled signals. It is filled anew for each solve. */
public final class Query {
  /** col(u_ini, y_ini), each from the oldest sample on. */
  public final double[] past;

  /** The input from which the first move counts. */
  public final double[] lastInput;

  public final double[] reference;

  /** What the plant adds to the predicted outputs; the output limits apply to the sum. */
  public final double[] disturbance;

  private final double budgetNanos;
  private long startNanos;

  public Query(Task task) {
    past = new double[task.pastSize()];
    lastInput = new double[task.inputs().size()];
    reference = new double[task.predictionSize()];
    disturbance = new double[task.predictionSize()];
    budgetNanos = task.solver().timeBudgetSeconds() * 1e9;
  }

  public void startClock() {
    startNanos = System.nanoTime();
  }

  public boolean hasTimeLeft() {
    return budgetNanos == Double.POSITIVE_INFINITY
        || (double) (System.nanoTime() - startNanos) <= budgetNanos;
  }
}
