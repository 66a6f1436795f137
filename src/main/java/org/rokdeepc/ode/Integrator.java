package org.rokdeepc.ode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes one accepted step at a time, choosing its size and, if asked to, its method. */
public final class Integrator {
  /** AUTO starts explicit, and turns implicit while the model is stiff. */
  public enum Scheme {
    AUTO,
    EXPLICIT,
    IMPLICIT,
    EULER
  }

  private static final double SAFETY = 0.9;
  private static final double MOST_GROWTH = 8;
  private static final double MOST_SHRINKAGE = 0.1;

  /** The explicit method is stable up to h|λ| = 3.3, and steps near that are held by stability. */
  private static final double STIFF_ABOVE = 2;

  private static final double NON_STIFF_BELOW = 1;

  /** With fewer explicit steps than this in a communication step, implicit ones save nothing. */
  private static final double WORTHWHILE_STEPS = 10;

  private static final int VOTES_TO_SWITCH = 15;

  private final Ode ode;
  private final Step step;
  private final Scheme scheme;
  private final StepMethod explicit;
  private @Nullable StepMethod implicit;
  private boolean stiff;
  private int votes;
  private double proposed = Double.POSITIVE_INFINITY;

  public Integrator(Ode ode, Step step, Scheme scheme) {
    this.ode = ode;
    this.step = step;
    this.scheme = scheme;
    this.explicit = new DormandPrince(ode, step.size);
    this.stiff = scheme == Scheme.IMPLICIT;
  }

  /**
   * Steps from the start of {@link #step} towards {@code end}.
   *
   * @param interval the length of the communication step
   * @return the time reached, or NaN if no step is small enough
   */
  public double advance(double end, double interval) {
    double span = end - step.t;
    if (scheme == Scheme.EULER || step.size == 0) {
      takeEulerStep(span);
      return end;
    }
    double smallest = 4 * Math.ulp(Math.max(Math.abs(step.t), interval * Math.ulp(1.0)));
    if (Double.isInfinite(proposed)) {
      proposed = Math.max(firstStepSize(), smallest);
    }
    boolean rejected = false;
    while (true) {
      boolean last = proposed * (1 + MOST_SHRINKAGE / 2) >= span;
      step.h = last ? span : (step.t + proposed) - step.t;
      StepMethod method = method();
      double error = method.attempt(step);
      double factor = SAFETY * Math.pow(error, -1.0 / method.errorOrder());
      if (error <= 1) {
        double next = step.h * Math.min(factor, rejected ? 1 : MOST_GROWTH);
        // A step cut short by the end says little about the next one.
        proposed = Math.max(last && factor >= 1 ? Math.max(proposed, next) : next, smallest);
        reconsiderMethod(method, interval);
        return last ? end : step.t + step.h;
      }
      rejected = true;
      proposed = step.h * (factor > MOST_SHRINKAGE ? factor : MOST_SHRINKAGE);
      if (proposed < smallest) {
        if (scheme != Scheme.AUTO || stiff) {
          return Double.NaN;
        }
        stiff = true;
        proposed = span;
      }
    }
  }

  private void takeEulerStep(double h) {
    step.h = h;
    step.stage(new double[] {1}, new double[][] {step.f0}, step.x1);
    System.arraycopy(step.f0, 0, step.f1, 0, step.size);
    Arrays.fill(step.quartic, 0);
  }

  /** A step over which the states change by a small part of their size. */
  private double firstStepSize() {
    System.arraycopy(step.x0, 0, step.x1, 0, step.size);
    double rate = step.norm(step.f0) * step.tolerance;
    return Math.min(MOST_SHRINKAGE / rate, Double.MAX_VALUE / MOST_GROWTH);
  }

  private StepMethod method() {
    if (!stiff) {
      return explicit;
    }
    if (implicit == null) {
      implicit = new Esdirk(ode, step.size);
    }
    return implicit;
  }

  private void reconsiderMethod(StepMethod method, double interval) {
    if (scheme != Scheme.AUTO) {
      return;
    }
    double stiffness = method.stiffness(step);
    boolean otherIsBetter =
        stiff
            ? stiffness < NON_STIFF_BELOW
            : stiffness > STIFF_ABOVE && step.h * WORTHWHILE_STEPS < interval;
    votes = otherIsBetter ? votes + 1 : Math.max(votes - 1, 0);
    if (votes >= VOTES_TO_SWITCH) {
      stiff = !stiff;
      votes = 0;
    }
  }
}
