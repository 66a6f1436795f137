/* Stands in for a three-phase inverter: in each phase, an LC filter and a resistive load. */
#include "ode.h"
#include "variables.h"

enum { PHASES = 3, MODULATION = 0, VOLTAGE = PHASES };

static const double LINK_VOLTS = 1000, L = 2e-3, C = 2e-5, R = 20;

/* The states are the voltages and then the currents. */
static void derivatives(const void *context, const double *x, double *rate) {
  const double *modulation = (const double *)context + MODULATION;
  for (int phase = 0; phase < PHASES; phase++) {
    rate[phase] = (x[PHASES + phase] - x[phase] / R) / C;
    rate[PHASES + phase] = (LINK_VOLTS * modulation[phase] - x[phase]) / L;
  }
}

static bool isValid(const double *x) {
  return isfinite(x[0]);
}

bool modelInitialize(const Model *model, double *values, Failure *failure) {
  (void)model, (void)values, (void)failure;
  return true;
}

void modelObserve(const Model *model, double *values) {
  (void)model, (void)values;
}

bool modelStep(const Model *model, double *values, double from, double to, Failure *failure) {
  (void)model;
  const Ode ode = {derivatives, isValid, values, 2 * PHASES, 1e-8, to - from};
  double step = ode.maxStep;
  return odeAdvance(&ode, values + VOLTAGE, &from, to, &step) == ODE_DONE ||
         fail(failure, "the integration stopped at %g s", from);
}
