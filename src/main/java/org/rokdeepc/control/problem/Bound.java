package org.rokdeepc.control.problem;

/** The performance bound (22), as the supported {@code Guarantee} explains it. */
public record Bound(double cost, double lambdaK, double rho1, double rho2, double lambdaKNeeded) {}
