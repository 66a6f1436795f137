package org.rokdeepc.ode;

/** A system x' = f(t, x). */
public interface Ode {
  /** Writes f(t, x) to {@code dx}, or returns false where the model cannot be evaluated. */
  boolean derivatives(double t, double[] x, double[] dx);
}
