package org.rokdeepc.control.narx;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.control.problem.InputSet;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.problem.SampleRow;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.support.Numbers;

/**
 * The limits that hold within each sample of a rollout, as rows on s = col(u, last u, y). The
 * inputs' come first and are hard. The outputs' are soft, and are backed off by the prediction's
 * uncertainty.
 */
final class PlanLimits {
  /** A planned input this near to a bound is put on it. */
  private static final double ON_BOUND = 1e-7;

  final SampleRow[] rows;
  final int hardCount;

  /** By sample and row; infinite where a schedule gives none. */
  final double[] bounds;

  /** The s of the sample that was gathered last. */
  final double[] s;

  private final Task task;
  private final InputSet inputs;
  private final int m;
  private final int p;

  /** The row of each schedule that is a limit, or −1. */
  private final int[] scheduledRows;

  /** The row of each signal's max and then of its min, or −1. */
  private final int[] boundRows;

  private final double[] rates;

  /** In standard deviations. */
  private final double backOff;

  private final double[] deviations;
  private final double[] input;
  private final double[] low;
  private final double[] high;
  private Query query;

  PlanLimits(Problem problem) {
    task = problem.task;
    inputs = problem.inputLimits.samples;
    m = task.inputs().size();
    p = task.outputs().size();
    rates = task.inputs().stream().mapToDouble(it -> it.maxRate() / it.scale()).toArray();
    boundRows = new int[2 * (m + p)];
    List<SampleRow> all = new ArrayList<>();
    for (int c = 0; c < m; c++) {
      addBounds(c, all);
      addRates(c, all);
    }
    all.addAll(SampleRow.joining(0, task.inputs(), task.inputConstraints(), task.circles()));
    hardCount = all.size();
    IntStream.range(m, m + p).forEach(signal -> addBounds(signal, all));
    all.addAll(SampleRow.joining(2 * m, task.outputs(), task.outputConstraints(), task.circles()));
    rows = all.toArray(SampleRow[]::new);
    scheduledRows =
        task.schedules().stream()
            .mapToInt(
                it ->
                    it.quantity().isLimit()
                        ? boundRows[2 * task.signalOf(it) + side(it.quantity())]
                        : -1)
            .toArray();
    backOff = backOff(task);
    bounds = new double[task.horizon() * rows.length];
    s = new double[2 * m + p];
    deviations = new double[s.length];
    input = new double[m];
    low = new double[m];
    high = new double[m];
    query = new Query(task, 0);
  }

  /** How many standard deviations of the prediction the task's risk asks for. */
  static double backOff(Task task) {
    return Math.sqrt(2) * Erf.erfInv(1 - 2 * task.risk());
  }

  void pose(Query posed) {
    query = posed;
    for (int i = 0; i < bounds.length; i++) {
      bounds[i] = rows[i % rows.length].bound();
    }
    for (int i = 0; i < scheduledRows.length; i++) {
      if (scheduledRows[i] >= 0) {
        schedule(scheduledRows[i], query.scheduled[i]);
      }
    }
    for (int k = 0; k < task.horizon(); k++) {
      for (int r = hardCount; r < rows.length; r++) {
        bounds[k * rows.length + r] -= margin(k, r);
      }
    }
  }

  /** Fills s from a rollout's values. */
  void gather(double[] values, int k) {
    gather(values, query.lastInput, k, s);
  }

  /** The same for any vector like them, with what comes before its first sample. */
  void gather(double[] values, double[] before, int k, double[] result) {
    for (int c = 0; c < m; c++) {
      result[c] = values[k * m + c];
      result[m + c] = k == 0 ? before[c] : values[(k - 1) * m + c];
    }
    System.arraycopy(values, task.planSize() + k * p, result, 2 * m, p);
  }

  /** Adds a derivative by s to one by the values. */
  void scatter(double[] byS, int k, double[] byValues) {
    for (int c = 0; c < m; c++) {
      byValues[k * m + c] += byS[c];
      if (k > 0) {
        byValues[(k - 1) * m + c] += byS[m + c];
      }
    }
    for (int o = 0; o < p; o++) {
      byValues[task.planSize() + k * p + o] += byS[2 * m + o];
    }
  }

  /**
   * Moves a sample's planned input to the nearest that is allowed after the one before it. Where
   * limits contradict each other, a rate limit gives way to a bound, and that to a constraint.
   */
  void admit(double[] values, int k) {
    for (int c = 0; c < m; c++) {
      double before = k == 0 ? query.lastInput[c] : values[(k - 1) * m + c];
      double max = bound(k, boundRows[2 * c]);
      double min = Math.min(max, -bound(k, boundRows[2 * c + 1]));
      low[c] = Numbers.clamp(before - rates[c], min, max);
      high[c] = Numbers.clamp(before + rates[c], min, max);
      double u = values[k * m + c];
      input[c] = Math.abs(u - max) < ON_BOUND ? max : Math.abs(u - min) < ON_BOUND ? min : u;
    }
    if (!inputs.admit(input, low, high)) {
      System.arraycopy(values, k * m, input, 0, m);
      inputs.admit(input);
    }
    System.arraycopy(input, 0, values, k * m, m);
  }

  /** The sum of the squared excesses over the output limits, as given or backed off. */
  double violation(double[] values, boolean backedOff) {
    double sum = 0;
    for (int k = 0; k < task.horizon() && hardCount < rows.length; k++) {
      gather(values, k);
      for (int r = hardCount; r < rows.length; r++) {
        double bound = bounds[k * rows.length + r] + (backedOff ? 0 : margin(k, r));
        double excess = Math.max(0, rows[r].value(s) - bound);
        sum += excess * excess;
      }
    }
    return sum;
  }

  private double bound(int k, int row) {
    return row < 0 ? Double.POSITIVE_INFINITY : bounds[k * rows.length + row];
  }

  private double margin(int k, int row) {
    System.arraycopy(query.deviations, k * p, deviations, 2 * m, p);
    return backOff * rows[row].deviation(deviations);
  }

  /** An input's schedule stays within its bounds, and sets off as early as its rate limit needs. */
  private void schedule(int row, double[] scheduled) {
    int entry = rows[row].first();
    double sign = rows[row].a()[0];
    Channel channel = task.signal(entry < m ? entry : entry - m);
    double later = Double.POSITIVE_INFINITY;
    for (int k = scheduled.length - 1; k >= 0; k--) {
      int i = k * rows.length + row;
      bounds[i] =
          Double.isNaN(scheduled[k])
              ? bounds[i]
              : sign * channel.scaled(channel.bounded(scheduled[k]));
      if (entry < m) {
        bounds[i] = Math.min(bounds[i], later + rates[entry]);
        later = bounds[i];
      }
    }
  }

  private void addBounds(int signal, List<SampleRow> all) {
    Channel channel = task.signal(signal);
    for (Schedule.Quantity limit :
        List.of(Schedule.Quantity.UPPER_LIMIT, Schedule.Quantity.LOWER_LIMIT)) {
      double sign = 1 - 2 * side(limit);
      double bound = sign * channel.scaled(sign > 0 ? channel.max() : channel.min());
      boolean exists =
          Double.isFinite(bound) || task.schedules().contains(new Schedule(channel.name(), limit));
      boundRows[2 * signal + side(limit)] = exists ? all.size() : -1;
      if (exists) {
        all.add(SampleRow.linear(signal < m ? signal : signal + m, bound, sign));
      }
    }
  }

  private void addRates(int c, List<SampleRow> all) {
    for (int sign = 1; sign >= -1 && Double.isFinite(rates[c]); sign -= 2) {
      double[] move = new double[m + 1];
      move[0] = sign;
      move[m] = -sign;
      all.add(SampleRow.linear(c, rates[c], move));
    }
  }

  private static int side(Schedule.Quantity limit) {
    return limit == Schedule.Quantity.UPPER_LIMIT ? 0 : 1;
  }
}
