package org.rokdeepc.fmi;

/** A system x' = f(t, x). */
interface Ode {
  /** Writes f(t, x) to {@code dx}, or returns false where the model cannot be evaluated. */
  boolean derivatives(double t, double[] x, double[] dx);
}
