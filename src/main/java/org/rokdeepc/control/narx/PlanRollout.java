package org.rokdeepc.control.narx;

import org.rokdeepc.control.identify.Lags;

/**
 * A plan rolled out through the model, with the derivatives along it. These are by z, the part of
 * the regressor that a plan can change: its outputs and inputs.
 */
final class PlanRollout {
  /** The inputs of all samples, and then the outputs that they lead to. */
  final double[] values;

  /** ∂y⁺/∂z, by sample and output. */
  final double[][][] jacobians;

  /** By how much each sample lies beyond the edge of the data, and where it does, its gradient. */
  final double[] beyond;

  final double[][] beyondGradients;

  double distance;
  double cost;

  PlanRollout(Lags lags, int horizon) {
    int size = lags.firstDisturbance();
    values = new double[horizon * (lags.inputs() + lags.outputs())];
    jacobians = new double[horizon][lags.outputs()][size];
    beyond = new double[horizon];
    beyondGradients = new double[horizon][size];
  }
}
