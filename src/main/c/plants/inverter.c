/* A single-phase inverter with an LCL filter. Its variables are declared in inverter.toml. */
#include <math.h>

#include "ode.h"
#include "variables.h"

static const double TOLERANCE = 1e-8;
static const double MAX_STEP = 1e-4;
static const double TURN = 6.283185307179586;

static double gridVoltage(const Parameters *p, double turns) {
  return p->V1 * sin(TURN * turns) + p->V5 * sin(5 * TURN * turns) + p->V7 * sin(7 * TURN * turns);
}

static void derivatives(const void *context, const double *state, double *rate) {
  const Values *m = context;
  const Parameters *p = &m->parameters;
  const States *x = (const States *)state;
  States *der = (States *)rate;
  const double middle = x->v_C + p->Rd * (x->i_1 - x->i_2);
  der->i_1 = (m->inputs.v - p->R * x->i_1 - middle) / p->L1;
  der->v_C = (x->i_1 - x->i_2) / p->C;
  der->i_2 = (middle - p->R * x->i_2 - gridVoltage(p, x->turns)) / p->Lg;
  der->turns = p->f;
}

bool modelInitialize(const Model *model, double *values, Failure *failure) {
  (void)model, (void)failure;
  Values *m = (Values *)values;
  m->states = (States){.turns = 0};
  m->locals.solverStep = MAX_STEP;
  return true;
}

void modelObserve(const Model *model, double *values) {
  (void)model;
  Values *m = (Values *)values;
  m->outputs = (Outputs){m->states.i_2, gridVoltage(&m->parameters, m->states.turns)};
}

bool modelStep(const Model *model, double *values, double from, double to, Failure *failure) {
  (void)model;
  Values *m = (Values *)values;
  const Ode ode = {derivatives, NULL, m, sizeof(States) / sizeof(double), TOLERANCE, MAX_STEP};
  return odeAdvance(&ode, (double *)&m->states, &from, to, &m->locals.solverStep) == ODE_DONE ||
         fail(failure, "expected finite currents, with v = %g V", m->inputs.v);
}
