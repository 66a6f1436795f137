package org.rokdeepc.control.rokdeepc;

/**
 * The parts from which both forms of RoKDeePC make their cost.
 *
 * @param input ℓ(u)
 * @param tracking ‖Y·g − r‖_Q
 * @param residual ‖V·g − k‖
 * @param normOfG ‖g‖
 */
public record CostTerms(double input, double tracking, double residual, double normOfG) {}
