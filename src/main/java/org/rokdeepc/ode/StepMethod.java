package org.rokdeepc.ode;

/** A one-step method with an estimate of its error. */
interface StepMethod {
  /**
   * Tries the step, and fills in its end and its interpolant.
   *
   * @return the error in units of the tolerance; infinite if the step could not be computed
   */
  double attempt(Step step);

  /** The estimated error shrinks with this power of the step size. */
  int errorOrder();

  /** An estimate of h|λ| for the fastest mode in the step just taken. */
  double stiffness(Step step);
}
