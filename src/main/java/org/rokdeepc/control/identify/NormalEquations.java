package org.rokdeepc.control.identify;

import java.util.Arrays;
import org.rokdeepc.linalg.Dense;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.Errors;

/**
 * The Gauss–Newton model of the loss. The sensitivities ∂v/∂θ are carried through the filter, so a
 * parameter's effect on all later predictions counts.
 */
final class NormalEquations implements Innovations.Observer {
  private static final int BLOCK_ROWS = 128;

  /** JᵀJ. */
  final double[][] curvature;

  /** Jᵀe, the direction in which the loss falls. */
  final double[] descent;

  private final Parameters parameters;
  private final int size;

  /** Of the regressor's outputs, and then of the loads. */
  private final double[][] ofState;

  private final double[][] ofPrediction;
  private final double[][] jacobian;
  private final double[] s;
  private final double[] row;
  private final Dense block;
  private final Dense gram;
  private int filled;
  private Fit fit;
  private StudentLoss loss;

  NormalEquations(Parameters parameters, Fit start) {
    this.parameters = parameters;
    Lags lags = parameters.lags;
    size = parameters.size();
    curvature = new double[size][size];
    descent = new double[size];
    ofState = new double[lags.firstInput() + (start.hasLoad() ? lags.outputs() : 0)][size];
    ofPrediction = new double[lags.outputs()][size];
    jacobian = new double[lags.outputs()][lags.firstInput()];
    s = new double[lags.size()];
    row = new double[size];
    block = new Dense(BLOCK_ROWS, size);
    gram = new Dense(size, size);
    fit = start;
    loss = new StudentLoss(start.errors());
  }

  /** Forms the equations at a fit, and returns its loss. */
  double form(Fit at, Samples data) {
    return form(at, () -> Innovations.run(at, data, this));
  }

  /** The same for any walk through the data that reports to {@link #advance}. */
  double form(Fit at, Runnable walk) {
    Errors.checkInterrupt();
    fit = at;
    loss = new StudentLoss(at.errors());
    Arrays.fill(descent, 0);
    for (int i = 0; i < size; i++) {
      gram.setRow(i, descent);
    }
    walk.run();
    flush();
    for (int i = 0; i < size; i++) {
      gram.getRow(i, curvature[i]);
      for (int j = 0; j < i; j++) {
        curvature[i][j] = curvature[j][i];
      }
    }
    return loss.value();
  }

  /** By how much the loss would fall if one parameter moved, with those that are eliminated. */
  double gain(int index) {
    return curvature[index][index] > 0
        ? descent[index] * descent[index] / curvature[index][index] / 2
        : 0;
  }

  /** Leaves the equations of the others, where this parameter follows them at its best. */
  void eliminate(int index) {
    double[] pivot = curvature[index].clone();
    double slope = descent[index];
    for (int i = 0; i < size && pivot[index] > 0; i++) {
      Vectors.addScaled(-pivot[i] / pivot[index], pivot, curvature[i]);
      descent[i] -= pivot[i] / pivot[index] * slope;
    }
  }

  @Override
  public void restarted() {
    for (double[] sensitivity : ofState) {
      Arrays.fill(sensitivity, 0);
    }
  }

  @Override
  public void predicted(int t, double[] v, OneStep step, double[] innovation) {
    advance(v, step, innovation, true, true);
  }

  /**
   * @param scored whether the prediction's error counts in the loss
   * @param corrected whether the filter then sees the measurement
   */
  void advance(double[] v, OneStep step, double[] innovation, boolean scored, boolean corrected) {
    if (scored) {
      loss.predicted(0, v, step, innovation);
    }
    step.jacobian(jacobian);
    parameters.coordinates.of(v, s);
    for (int o = 0; o < ofPrediction.length; o++) {
      differentiate(o, step);
      if (!scored) {
        continue;
      }
      double standardised = innovation[o] / fit.errors()[o];
      double root = Math.sqrt(StudentLoss.weight(standardised));
      Vectors.copy(ofPrediction[o], row);
      Vectors.scale(root / fit.errors()[o], row);
      Vectors.addScaled(root * standardised, row, descent);
      block.setRow(filled++, row);
      if (filled == BLOCK_ROWS) {
        flush();
      }
    }
    filter(step, innovation, corrected);
  }

  /** ∂ŷ/∂θ = ∂f/∂v · ∂v/∂θ + ∂f/∂θ. */
  private void differentiate(int output, OneStep step) {
    double[] total = ofPrediction[output];
    Arrays.fill(total, 0);
    int first = parameters.lags.firstInput();
    for (int i = 0; i < first; i++) {
      Vectors.addScaled(jacobian[output][i], ofState[i], total);
    }
    if (fit.hasLoad()) {
      Vectors.addScaled(1, ofState[first + output], total);
    }
    double unit = parameters.deviations[output];
    first = parameters.linear(output, 0);
    for (int i = 0; i < s.length; i++) {
      total[first + i] += unit * s[i];
    }
    int[] seen = parameters.seen;
    for (int j = 0; j < parameters.kernels; j++) {
      total[parameters.weight(output, j)] += unit * step.kernels[j];
      double slope = step.model.weights()[output][j] * step.slopes[j];
      first = parameters.direction(j, 0);
      for (int i = 0; i < seen.length; i++) {
        total[first + i] += slope * s[seen[i]];
      }
    }
  }

  /** The derivative of v ← shift(v, ŷ) + K·(y − ŷ). */
  private void filter(OneStep step, double[] innovation, boolean corrected) {
    int p = innovation.length;
    int first = parameters.lags.firstInput();
    for (int i = ofState.length - 1; i >= 0; i--) {
      double[] sensitivity = ofState[i];
      if (i < first) {
        Vectors.copy(i < p ? ofPrediction[i] : ofState[i - p], sensitivity);
      } else {
        Vectors.scale(fit.gain()[first + p][i - first], sensitivity);
        if (parameters.gainRows > 0) {
          sensitivity[parameters.gain(first + p, i - first)] += step.load[i - first];
        }
      }
      for (int o = 0; o < p && corrected; o++) {
        Vectors.addScaled(-fit.gain()[i][o], ofPrediction[o], sensitivity);
        if (i < parameters.gainRows) {
          sensitivity[parameters.gain(i, o)] += parameters.gainUnit(i, o) * innovation[o];
        }
      }
    }
  }

  private void flush() {
    if (filled > 0) {
      gram.addGram(block, filled);
      filled = 0;
    }
  }
}
