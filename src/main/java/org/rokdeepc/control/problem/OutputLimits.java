package org.rokdeepc.control.problem;

import org.rokdeepc.linalg.Vectors;

/**
 * The set 𝒴 of allowed outputs. To hold for every ‖Q^½ Δ_Y‖_F ≤ ρ₂, a row w is tightened by
 * ρ₂‖Q^(−½) w‖·‖g‖.
 */
public final class OutputLimits {
  private final Polyhedron outputs;
  private final double[] tightening;

  OutputLimits(Task task) {
    outputs = Polyhedron.of(task.outputs(), task.outputConstraints(), task.horizon()).build();
    tightening = new double[size()];
    int outputCount = task.outputs().size();
    for (int i = 0; i < size() && task.rho2() > 0; i++) {
      double[] w = row(i);
      double sum = 0;
      for (int j = 0; j < w.length; j++) {
        sum += w[j] == 0 ? 0 : w[j] * w[j] / task.weights().output(j % outputCount);
      }
      tightening[i] = task.rho2() * Math.sqrt(sum);
    }
  }

  public int size() {
    return outputs.size();
  }

  public double[] row(int index) {
    return outputs.A()[index];
  }

  /** How much each row is tightened per unit of ‖g‖. */
  public double[] tightening() {
    return tightening;
  }

  public boolean isTightened() {
    return Vectors.maxAbs(tightening) > 0;
  }

  /** By how much the predicted outputs y exceed a row; negative within it. */
  public double excess(int index, double[] y, Query query, double normOfG) {
    double value = Vectors.dot(row(index), y) + Vectors.dot(row(index), query.disturbance);
    return value + tightening[index] * normOfG - outputs.b()[index];
  }

  /** The sum of the excesses raised to the power 1 or 2. */
  public double violation(double[] y, Query query, double normOfG, boolean squared) {
    double sum = 0;
    for (int i = 0; i < size(); i++) {
      double excess = Math.max(0, excess(i, y, query, normOfG));
      sum += squared ? excess * excess : excess;
    }
    return sum;
  }
}
