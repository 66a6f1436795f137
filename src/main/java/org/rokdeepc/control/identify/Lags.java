package org.rokdeepc.control.identify;

import org.rokdeepc.linalg.Vectors;

/**
 * The layout of the regressor v = col(outputs, inputs, disturbances, 1). Each part runs from its
 * newest sample to its oldest.
 *
 * @param outputLags n_a
 * @param inputLags n_b, for inputs and measured disturbances alike; at least 2, so that the
 *     regressor holds the input's last move
 */
public record Lags(int outputs, int inputs, int disturbances, int outputLags, int inputLags) {
  public static final int FEWEST_INPUT_LAGS = 2;

  public int firstInput() {
    return outputs * outputLags;
  }

  public int firstDisturbance() {
    return firstInput() + inputs * inputLags;
  }

  /** Where the 1 stands. */
  public int constant() {
    return firstDisturbance() + disturbances * inputLags;
  }

  public int size() {
    return constant() + 1;
  }

  /** The inputs and the disturbances. */
  public int exogenous() {
    return inputs + disturbances;
  }

  /** The signal of an entry, counted over the outputs, the inputs and the disturbances. */
  public int signalOf(int entry) {
    if (entry < firstInput()) {
      return entry % outputs;
    }
    return entry < firstDisturbance()
        ? outputs + (entry - firstInput()) % inputs
        : outputs + inputs + (entry - firstDisturbance()) % disturbances;
  }

  public int lagOf(int entry) {
    if (entry < firstInput()) {
      return entry / outputs;
    }
    return entry < firstDisturbance()
        ? (entry - firstInput()) / inputs
        : (entry - firstDisturbance()) / disturbances;
  }

  /** The entry of a signal at a lag, or −1 where the regressor does not reach so far back. */
  public int entry(int signal, int lag) {
    if (signal < outputs) {
      return lag < outputLags ? lag * outputs + signal : -1;
    }
    if (lag >= inputLags) {
      return -1;
    }
    return signal < outputs + inputs
        ? firstInput() + lag * inputs + signal - outputs
        : firstDisturbance() + lag * disturbances + signal - outputs - inputs;
  }

  public Lags with(int otherOutputLags, int otherInputLags) {
    return new Lags(outputs, inputs, disturbances, otherOutputLags, otherInputLags);
  }

  /** The regressor of a plant at rest; {@code exogenous} has the inputs, then the disturbances. */
  public void rest(double[] v, double[] y, double[] exogenous) {
    for (int i = 0; i < constant(); i++) {
      int signal = signalOf(i);
      v[i] = signal < outputs ? y[signal] : exogenous[signal - outputs];
    }
    v[constant()] = 1;
  }

  public void pushOutputs(double[] v, double[] source, int first) {
    Vectors.pushFront(v, 0, firstInput(), source, first, outputs);
  }

  public void pushInputs(double[] v, double[] source, int first) {
    Vectors.pushFront(v, firstInput(), firstDisturbance(), source, first, inputs);
  }

  public void pushDisturbances(double[] v, double[] source, int first) {
    Vectors.pushFront(v, firstDisturbance(), constant(), source, first, disturbances);
  }

  /** Takes the inputs, then the disturbances. */
  public void pushExogenous(double[] v, double[] exogenous) {
    pushInputs(v, exogenous, 0);
    pushDisturbances(v, exogenous, inputs);
  }
}
