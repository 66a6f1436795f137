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

  /** The samples since it was made, or 0 if there is no plan to start from. */
  public int age;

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

  /** Drops so many samples from the front, and repeats the last one to fill the end. */
  public void shift(int samples, int inputCount) {
    age = status == Status.FAILED ? 0 : samples;
    int entries = samples * inputCount;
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
    age = 0;
    limited = false;
    normOfG = 0;
  }
}
