package org.rokdeepc.control;

import java.util.Optional;

/**
 * The result of one solve, in the plant's units. Arrays are indexed by sample, then by channel.
 *
 * @param inputs the plan
 * @param outputs the outputs predicted for it; NaN when the solve failed
 * @param cost the method's objective, on scaled signals; NaN when the solve failed
 * @param dataDistance how far the plan's window lies from the nearest window of the training data,
 *     where 1 is as far as the outlying training windows lie from theirs; NaN when unknown
 * @param guarantee the performance bound, for a RoKDeePC solve that met its limits
 */
public record Solution(
    double[][] inputs,
    double[][] outputs,
    double cost,
    int iterations,
    Status status,
    double dataDistance,
    Optional<Guarantee> guarantee) {
  /** Beyond this {@link #dataDistance()} the prediction is an extrapolation. */
  public static final double FAR_FROM_DATA = 1.5;
}
