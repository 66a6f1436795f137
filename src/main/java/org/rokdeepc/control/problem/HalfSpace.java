package org.rokdeepc.control.problem;

import java.util.List;

/** Σ coefficient·value ≤ max, in the plant's units. */
public record HalfSpace(List<Double> coefficients, double max) {}
