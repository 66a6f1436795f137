package org.rokdeepc.control.narx;

/**
 * What the filter expects of noise and model error. Covariances are on a {@link FilterState}'s
 * state.
 *
 * @param measurement the variance of each output's measurement
 * @param resting the covariance added at every sample
 * @param moving added as well, times the plant's activity: a model errs while the plant moves
 * @param activityWeights the activity is Σ weight·change² over the outputs, inputs and disturbances
 * @param loadSteps the covariances of the kinds of sudden load
 * @param outputStep the covariance of a sudden shift of the outputs
 * @param stepRate the probability of a load step in any one sample
 */
public record NoiseModel(
    double[] measurement,
    double[][] resting,
    double[][] moving,
    double[] activityWeights,
    double[][][] loadSteps,
    double[][] outputStep,
    double stepRate) {}
