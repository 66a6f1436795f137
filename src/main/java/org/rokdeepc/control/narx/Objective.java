package org.rokdeepc.control.narx;

import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.problem.Task;

/**
 * The cost of one query on a rollout's values: Σ Q·(y − r)² + R·(u − r)² + S·Δu², and the prices.
 */
final class Objective {
  /** Of the stiffest weight on the inputs. It keeps a problem without input weights solvable. */
  private static final double RIDGE = 1e-8;

  /** R of each input, and then Q of each output. */
  final double[] weights;

  /**
   * The largest of Q, and of the other terms where they stand in for it, as if on an output. What
   * is weighed against the cost is a multiple of this.
   */
  double heaviest;

  /** On the square of how far a sample lies beyond the data. */
  double caution;

  double ridge;

  private final Problem problem;
  private final Task task;
  private final int m;
  private final int p;
  private final int[] scheduledSignals;

  /** The caution for each unit of an output's weight. */
  private final double[] cautions;

  /** For each value, where it is drawn to and half its price. */
  private final double[] targets;

  private final double[] halfPrices;
  private double[] lastInput;

  Objective(Problem problem, double[] cautions) {
    this.problem = problem;
    this.cautions = cautions;
    task = problem.task;
    m = task.inputs().size();
    p = task.outputs().size();
    scheduledSignals = task.schedules().stream().mapToInt(task::signalOf).toArray();
    weights = new double[m + p];
    targets = new double[task.planSize() + task.predictionSize()];
    halfPrices = new double[targets.length];
    lastInput = new double[m];
  }

  void pose(Query query) {
    lastInput = query.lastInput;
    for (int c = 0; c < m + p; c++) {
      weights[c] = c < m ? task.weights().input(c) : task.weights().output(c - m);
    }
    System.arraycopy(query.reference, 0, targets, task.planSize(), query.reference.length);
    double priced = 0;
    for (int i = 0; i < scheduledSignals.length; i++) {
      priced +=
          schedule(task.schedules().get(i).quantity(), scheduledSignals[i], query.scheduled[i]);
    }
    weigh(priced);
  }

  double rateWeight(int sample, int input) {
    return sample > 0 || task.weights().firstMove() ? task.weights().inputRate(input) : 0;
  }

  /** The weight on an input that matches the heaviest on an output. */
  double heaviestOnInputs() {
    double gain = problem.outputSpread / problem.inputSpread;
    return heaviest * gain * gain;
  }

  double cost(double[] values) {
    double cost = 0;
    for (int k = 0; k < task.horizon(); k++) {
      for (int c = 0; c < m + p; c++) {
        int i = task.place(k, c);
        double error = values[i] - targets[i];
        cost += weights[c] * error * error + 2 * halfPrices[i] * values[i];
        if (c < m) {
          double move = values[i] - (k == 0 ? lastInput[c] : values[i - m]);
          cost += rateWeight(k, c) * move * move;
        }
      }
    }
    return cost;
  }

  /** Half the cost's derivative by each value. */
  void slope(double[] values, double[] slope) {
    for (int k = 0; k < task.horizon(); k++) {
      for (int c = 0; c < m + p; c++) {
        int i = task.place(k, c);
        slope[i] = weights[c] * (values[i] - targets[i]) + halfPrices[i];
        if (c < m) {
          double move = rateWeight(k, c) * (values[i] - (k == 0 ? lastInput[c] : values[i - m]));
          slope[i] += move;
          if (k > 0) {
            slope[i - m] -= move;
          }
        }
      }
    }
  }

  /** Returns the most that a usual move of the signal costs at these prices. */
  private double schedule(Schedule.Quantity quantity, int signal, double[] scheduled) {
    Channel channel = task.signal(signal);
    if (quantity == Schedule.Quantity.WEIGHT && scheduled[0] >= 0) {
      weights[signal] = scheduled[0];
    }
    double dearest = 0;
    for (int k = 0; k < scheduled.length; k++) {
      boolean given = !Double.isNaN(scheduled[k]);
      if (quantity == Schedule.Quantity.REFERENCE) {
        targets[task.place(k, signal)] = given ? channel.scaled(scheduled[k]) : 0;
      } else if (quantity == Schedule.Quantity.PRICE) {
        double price = given ? scheduled[k] * channel.scale() : 0;
        halfPrices[task.place(k, signal)] = price / 2;
        dearest = Math.max(dearest, Math.abs(price));
      }
    }
    return dearest * (signal < m ? problem.inputSpread : problem.outputSpread);
  }

  private void weigh(double priced) {
    double tracking = 0;
    double effort = 0;
    for (int c = 0; c < m + p; c++) {
      tracking = Math.max(tracking, c < m ? 0 : weights[c]);
      effort = Math.max(effort, c < m ? weights[c] + task.weights().inputRate(c) : 0);
    }
    double inputs = tracking > 0 ? 0 : effort * problem.inputSpread * problem.inputSpread;
    double others = (priced + inputs) / (problem.outputSpread * problem.outputSpread);
    // With no cost at all only the limits count, and any weight serves.
    heaviest = tracking + others > 0 ? tracking + others : 1;
    caution = 0;
    for (int o = 0; o < p; o++) {
      caution += cautions[o] * (weights[m + o] + others);
    }
    ridge = RIDGE * heaviestOnInputs();
  }
}
