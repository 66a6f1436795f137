package org.rokdeepc.control.narx;

import java.util.Arrays;
import org.rokdeepc.control.Weights;
import org.rokdeepc.control.problem.Query;

/**
 * The task's cost on a course's values: Σ Q·(y − r)² + R·u² + S·Δu².
 *
 * @param price on the square of how far a sample lies beyond the data
 * @param ridge on each step of the inputs, which keeps a problem without input weights solvable
 */
record Objective(Weights weights, int horizon, double price, double ridge) {
  double rateWeight(int sample, int input) {
    return sample > 0 || weights.firstMove() ? weights.inputRate(input) : 0;
  }

  double cost(double[] values, Query query) {
    int m = query.lastInput.length;
    int p = query.reference.length / horizon;
    double cost = 0;
    for (int k = 0; k < horizon; k++) {
      for (int c = 0; c < m; c++) {
        double u = values[k * m + c];
        double move = u - (k == 0 ? query.lastInput[c] : values[(k - 1) * m + c]);
        cost += weights.input(c) * u * u + rateWeight(k, c) * move * move;
      }
      for (int o = 0; o < p; o++) {
        double error = values[horizon * m + k * p + o] - query.reference[k * p + o];
        cost += weights.output(o) * error * error;
      }
    }
    return cost;
  }

  /** Half the cost's derivative by each value. */
  void slope(double[] values, Query query, double[] slope) {
    int m = query.lastInput.length;
    int p = query.reference.length / horizon;
    Arrays.fill(slope, 0);
    for (int k = 0; k < horizon; k++) {
      for (int c = 0; c < m; c++) {
        int i = k * m + c;
        double move =
            rateWeight(k, c) * (values[i] - (k == 0 ? query.lastInput[c] : values[i - m]));
        slope[i] += weights.input(c) * values[i] + move;
        if (k > 0) {
          slope[i - m] -= move;
        }
      }
      for (int o = 0; o < p; o++) {
        int i = horizon * m + k * p + o;
        slope[i] = weights.output(o) * (values[i] - query.reference[k * p + o]);
      }
    }
  }
}
