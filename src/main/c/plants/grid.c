/* A small grid as one machine with a governor. Its variables are declared in grid.toml. */
#include <math.h>

#include "ode.h"
#include "variables.h"

static const double TOLERANCE = 1e-10;
static const double MAX_STEP = 0.1;

static void derivatives(const void *context, const double *state, double *rate) {
  const Values *m = context;
  const Parameters *p = &m->parameters;
  const States *x = (const States *)state;
  States *der = (States *)rate;
  der->slip = (x->P_m + m->inputs.infeed - m->inputs.demand) / (2 * p->H * p->rating);
  der->P_m = (m->locals.P_set - p->rating * x->slip / p->R - x->P_m) / p->Tg;
}

/* The governor's set point balances the start values, so the grid starts at its nominal frequency.
 */
bool modelInitialize(const Model *model, double *values, Failure *failure) {
  (void)model, (void)failure;
  Values *m = (Values *)values;
  m->locals = (Locals){.P_set = m->inputs.demand - m->inputs.infeed, .solverStep = MAX_STEP};
  m->states = (States){.slip = 0, .P_m = m->locals.P_set};
  return true;
}

void modelObserve(const Model *model, double *values) {
  (void)model;
  Values *m = (Values *)values;
  m->outputs.f = m->parameters.fN * (1 + m->states.slip);
}

static bool isTurning(const double *state) {
  return fabs(((const States *)state)->slip) < 1;
}

bool modelStep(const Model *model, double *values, double from, double to, Failure *failure) {
  (void)model;
  Values *m = (Values *)values;
  const Ode ode = {derivatives, isTurning, m, sizeof(States) / sizeof(double), TOLERANCE, MAX_STEP};
  double time = from;
  if (odeAdvance(&ode, (double *)&m->states, &time, to, &m->locals.solverStep) == ODE_DONE) {
    return true;
  }
  return fail(failure,
              "the grid collapsed %.6g s into the run: expected a frequency from 0 to twice the "
              "nominal one, with a demand of %g MW and an infeed of %g MW; raise the rating",
              time, m->inputs.demand, m->inputs.infeed);
}
