package org.rokdeepc.cosim.loop;

import java.util.Arrays;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Schedule.Quantity;
import org.rokdeepc.control.Weights;
import org.rokdeepc.cosim.Scheduled;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.support.DoubleArrays;

/**
 * The realised cost, sample by sample. Entry k has the inputs of row k and the outputs of row k +
 * 1.
 *
 * @param squares the weighted squares of the errors, the inputs and their moves
 * @param bills the prices times their signals
 */
public record StageCosts(double[] squares, double[] bills) {
  public static StageCosts of(Trajectory rows, Wiring wiring, boolean preview, Weights weights) {
    Scheduled given = rows.scheduled();
    double[] squares = new double[Math.max(0, rows.rowCount() - 1)];
    double[] bills = new double[squares.length];
    for (int c = 0; c < wiring.inputs().size(); c++) {
      Channel input = wiring.inputs().get(c);
      double[] u = rows.inputs().get(c).values();
      double[] targets = given.of(input, Quantity.REFERENCE, input.offset());
      double[] prices = given.of(input, Quantity.PRICE, 0);
      for (int k = 0; k < squares.length; k++) {
        double off = (u[k] - targets[k]) / input.scale();
        double move = k == 0 ? 0 : (u[k] - u[k - 1]) / input.scale();
        squares[k] += weights.input(c) * off * off + weights.inputRate(c) * move * move;
        bills[k] += prices[k] * u[k];
      }
    }
    for (int o = 0; o < wiring.outputs().size(); o++) {
      Channel output = wiring.outputs().get(o);
      double[] errors = errors(rows, o, preview);
      double[] weight = given.weights(wiring, weights, o);
      double[] prices = given.of(output, Quantity.PRICE, 0);
      for (int k = 0; k < squares.length; k++) {
        squares[k] += weight[k] * Math.pow(errors[k] / output.scale(), 2);
        bills[k] += prices[k + 1] == 0 ? 0 : prices[k + 1] * rows.outputs().get(o).values()[k + 1];
      }
    }
    return new StageCosts(squares, bills);
  }

  /** An output is judged against what the controller had been told for it. */
  static double[] errors(Trajectory rows, int output, boolean preview) {
    double[] y = rows.outputs().get(output).values();
    double[] r = rows.references().get(output).values();
    return DoubleArrays.of(Math.max(0, y.length - 1), k -> y[k + 1] - r[preview ? k + 1 : k]);
  }

  public double at(int sample) {
    return squares[sample] + bills[sample];
  }

  public double total() {
    return Arrays.stream(squares).sum() + bill();
  }

  double bill() {
    return Arrays.stream(bills).sum();
  }
}
