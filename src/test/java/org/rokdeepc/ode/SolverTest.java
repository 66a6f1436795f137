package org.rokdeepc.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SolverTest {
  /** Nonlinear and dependent on time, with the solution x = exp(sin t). */
  private static final Ode SMOOTH =
      (t, x, dx) -> {
        dx[0] = Math.cos(t) * x[0] * x[0] / Math.exp(Math.sin(t));
        return true;
      };

  private int evaluations;

  @ParameterizedTest
  @CsvSource({"false,6,5", "true,5,4"})
  void localErrorAndItsEstimateHaveTheirOrders(boolean implicit, int order, int estimateOrder) {
    double[] errors = new double[2];
    double[] estimates = new double[2];
    for (int i = 0; i < 2; i++) {
      Step step = smoothStep(0.02 / (i + 1));
      estimates[i] =
          (implicit ? new Esdirk(SMOOTH, 1) : new DormandPrince(SMOOTH, 1)).attempt(step);
      errors[i] = step.x1[0] - Math.exp(Math.sin(step.t + step.h));
    }

    assertThat(log2(errors[0] / errors[1])).isCloseTo(order, within(0.4));
    assertThat(log2(estimates[0] / estimates[1])).isCloseTo(estimateOrder, within(0.4));
  }

  @Test
  void theExplicitMethodsInterpolantHasOrderFour() {
    double[] errors = new double[2];
    for (int i = 0; i < 2; i++) {
      Step step = smoothStep(0.04 / (i + 1));
      new DormandPrince(SMOOTH, 1).attempt(step);
      double[] x = new double[1];
      step.interpolate(step.t + 0.4 * step.h, x);
      errors[i] = x[0] - Math.exp(Math.sin(step.t + 0.4 * step.h));
    }

    assertThat(log2(errors[0] / errors[1])).isCloseTo(5, within(0.4));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "IMPLICIT"})
  void robertsonsKineticsReachTheirKnownValues(Integrator.Scheme solver) {
    Ode kinetics =
        (t, y, dy) -> {
          evaluations++;
          dy[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
          dy[2] = 3e7 * y[1] * y[1];
          dy[1] = -dy[0] - dy[2];
          return true;
        };
    double[] y = integrate(kinetics, new double[] {1, 0, 0}, 40, solver);

    assertThat(y[0]).isCloseTo(0.7158270687, withinPercentage(1e-3));
    assertThat(y[1]).isCloseTo(9.185534765e-6, withinPercentage(1e-2));
    assertThat(evaluations).isLessThan(5000);
  }

  /** Prothero and Robinson's problem has the solution cos t, however stiff it is made. */
  @Property(tries = 12, seed = "1")
  void accuracyAndCostHoldAtAnyStiffness(@ForAll @IntRange(min = -1, max = 10) int exponent) {
    evaluations = 0;
    double rate = Math.pow(10, exponent);
    Ode ode =
        (t, x, dx) -> {
          evaluations++;
          dx[0] = -rate * (x[0] - Math.cos(t)) - Math.sin(t);
          return true;
        };

    assertThat(integrate(ode, new double[] {1}, 3, Integrator.Scheme.AUTO)[0])
        .isCloseTo(Math.cos(3), within(1e-5));
    assertThat(evaluations).isLessThan(10_000);
  }

  /** A model with equations to solve inside can be ruined by one evaluation far from its path. */
  @Property(tries = 12, seed = "1")
  void autoEvaluatesAStiffModelOnlyNearItsPath(@ForAll @IntRange(min = 2, max = 8) int exponent) {
    double rate = Math.pow(10, exponent);
    Ode ode =
        (t, x, dx) -> {
          assertThat(x[0]).isBetween(0.4, 1.6);
          dx[0] = -rate * (x[0] - 1 - 1e-3 * t);
          return true;
        };

    assertThat(integrate(ode, new double[] {1}, 3, Integrator.Scheme.AUTO)[0])
        .isCloseTo(1.003 - 1e-3 / rate, within(1e-5));
  }

  private static double[] integrate(Ode ode, double[] start, double end, Integrator.Scheme solver) {
    Step step = new Step(start.length, 1e-6);
    Integrator integrator = new Integrator(ode, step, solver);
    System.arraycopy(start, 0, step.x0, 0, step.size);
    ode.derivatives(0, step.x0, step.f0);
    while (step.t < end) {
      step.t = integrator.advance(end, end);
      step.moveToEnd();
    }
    assertThat(step.t).isEqualTo(end);
    return step.x0;
  }

  private static Step smoothStep(double h) {
    Step step = new Step(1, 1e-13);
    step.t = 0.3;
    step.h = h;
    step.x0[0] = Math.exp(Math.sin(step.t));
    SMOOTH.derivatives(step.t, step.x0, step.f0);
    return step;
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
