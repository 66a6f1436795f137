package org.rokdeepc.cosim;

/**
 * What one solve of the closed loop reported.
 *
 * @param time the plant's time at the solve
 * @param status how it ended, in lower case with hyphens
 * @param seconds the wall-clock time that it took
 * @param cost the optimal cost that it predicted; NaN when it has none
 */
public record SolveRecord(
    double time, String status, int iterations, double seconds, double cost) {}
