package org.rokdeepc.control.problem;

/** What one solve is asked, on scaled signals. It is filled anew for each solve. */
public final class Query {
  /** A block's inputs must start finite, so a scheduled value of this size says nothing either. */
  public static final double NOT_GIVEN = 1e60;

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

  /** The standard deviation of each predicted output, from an estimator that knows it. */
  public final double[] deviations;

  /** The periodic load on each one-step prediction, from an estimator that knows it. */
  public final double[] loads;

  /** By schedule of the task, over the horizon and in the plant's units; NaN where not given. */
  public final double[][] scheduled;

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
    deviations = new double[task.predictionSize()];
    loads = new double[task.predictionSize()];
    scheduled = new double[task.schedules().size()][task.horizon()];
    budgetNanos = task.solver().timeBudgetSeconds() * 1e9;
  }

  /** Takes the schedules from these columns on. Where one is not finite, the value before holds. */
  public void schedule(double[][] rows, int firstColumn) {
    for (int i = 0; i < scheduled.length; i++) {
      double value = Double.NaN;
      for (int k = 0; k < scheduled[i].length; k++) {
        double[] row = rows[Math.min(k, rows.length - 1)];
        if (firstColumn + i < row.length && Math.abs(row[firstColumn + i]) < NOT_GIVEN) {
          value = row[firstColumn + i];
        }
        scheduled[i][k] = value;
      }
    }
  }

  public void startClock() {
    startNanos = System.nanoTime();
  }

  public boolean hasTimeLeft() {
    return budgetNanos == Double.POSITIVE_INFINITY
        || (double) (System.nanoTime() - startNanos) <= budgetNanos;
  }
}
