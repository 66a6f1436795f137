package org.rokdeepc.control.problem;

/** What one solve is asked, on scaled signals. It is filled anew for each solve. */
public final class Query {
  /** col(u_ini, y_ini, w), as {@link Task} lays it out. */
  public final double[] past;

  /** What the estimator knows beyond the past window, in a layout of the method's own. */
  public final double[] state;

  /** The input from which the first move counts. */
  public final double[] lastInput;

  public final double[] reference;

  /** The measured disturbances, one row for each sample of the horizon. Row 0 is now. */
  public final double[] forecast;

  /** For each disturbance, whether its rows come from a forecast and are not just held. */
  public final boolean[] foreseen;

  /** What the plant adds to the predicted outputs; the output limits apply to the sum. */
  public final double[] disturbance;

  private final double budgetNanos;
  private long startNanos;

  public Query(Task task, int stateSize) {
    state = new double[stateSize];
    past = new double[task.pastSize()];
    lastInput = new double[task.inputs().size()];
    reference = new double[task.predictionSize()];
    forecast = new double[task.forecastSize()];
    foreseen = new boolean[task.disturbances().size()];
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
