package org.rokdeepc.control.problem;

import java.util.Arrays;
import org.rokdeepc.control.Status;
import org.rokdeepc.linalg.Vectors;

/** The answer to a {@link Query}, on scaled signals. It is overwritten by each solve. */
public final class Plan {
  public final double[] inputs;
  public final double[] outputs;

  /** B·k: what the data predicts, before any slack shifts it towards the reference. */
  public final double[] predicted;

  public double cost;
  public int iterations;
  public Status status = Status.FAILED;

  /** Whether the output limits shaped the plan. */
  public boolean limited;

  /** ‖g‖, by which output limits are tightened; 0 when they are not. */
  public double normOfG;

  /** How far it lies from the data, for a method that learns this as it plans. */
  public double distance;

  public Plan(Task task) {
    inputs = new double[task.planSize()];
    outputs = new double[task.predictionSize()];
    predicted = new double[outputs.length];
  }

  public void copyFrom(Plan other) {
    Vectors.copy(other.inputs, inputs);
    Vectors.copy(other.outputs, outputs);
    Vectors.copy(other.predicted, predicted);
    cost = other.cost;
    iterations = other.iterations;
    status = other.status;
    limited = other.limited;
    normOfG = other.normOfG;
    distance = other.distance;
  }

  /** Drops so many entries from the front, and repeats the last sample to fill the end. */
  public void shift(int entries, int inputCount) {
    int last = inputs.length - inputCount;
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = inputs[i + entries < inputs.length ? i + entries : last + i % inputCount];
    }
  }

  /** No plan but to hold this input. */
  public void hold(double[] input) {
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = input[i % input.length];
    }
    Arrays.fill(outputs, Double.NaN);
    cost = Double.NaN;
    status = Status.FAILED;
    limited = false;
    normOfG = 0;
  }
}
