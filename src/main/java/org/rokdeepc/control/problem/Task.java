package org.rokdeepc.control.problem;

import java.util.List;
import org.rokdeepc.linalg.Vectors;

/**
 * What a controller is asked to do, whatever its method. It also fixes the layout of a window:
 * col(u_ini, y_ini, u), each part from its oldest sample on.
 *
 * @param rho2 the radius against which output limits are tightened
 */
public record Task(
    List<Signal> inputs,
    List<Signal> outputs,
    int pastWindow,
    int horizon,
    int controlHorizon,
    Costs weights,
    List<HalfSpace> inputConstraints,
    List<HalfSpace> outputConstraints,
    double rho2,
    Effort solver) {
  /** The weights on scaled signals, by channel. */
  public record Costs(double[] output, double[] input, double[] inputRate, boolean firstMove) {}

  /** How to solve, and when to stop. */
  public record Effort(
      boolean byGradient,
      double tolerance,
      int maxIterations,
      double stepSize,
      double timeBudgetSeconds) {}

  /** Where y_ini begins. */
  public int firstPastOutput() {
    return inputs.size() * pastWindow;
  }

  /** Entries of col(u_ini, y_ini). */
  public int pastSize() {
    return firstPastOutput() + outputs.size() * pastWindow;
  }

  public int planSize() {
    return inputs.size() * horizon;
  }

  public int predictionSize() {
    return outputs.size() * horizon;
  }

  /** Moves the past window on by one sample, which is read at the given sample of each vector. */
  public void advance(double[] past, double[] u, double[] y, int sample) {
    Vectors.shiftIn(past, 0, firstPastOutput(), u, sample, inputs.size());
    Vectors.shiftIn(past, firstPastOutput(), pastSize(), y, sample, outputs.size());
  }
}
