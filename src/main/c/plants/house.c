/* A house with heavy walls and a heat pump. Its variables are declared in house.toml. */
#include "ode.h"
#include "variables.h"

static const double TOLERANCE = 1e-9;
static const double MAX_STEP = 900;

/* In kW/K. From the room to the walls it is 1. */
static const double AIR_LOSS = 0.1;
static const double WALL_LOSS = 0.125;

static void derivatives(const void *context, const double *state, double *rate) {
  const Values *m = context;
  const States *x = (const States *)state;
  States *der = (States *)rate;
  const double heat = m->parameters.cop * m->inputs.P, stored = x->T_air - x->T_wall;
  der->T_air = (heat - stored - AIR_LOSS * (x->T_air - m->inputs.outdoor)) / m->parameters.airTime;
  der->T_wall = (stored - WALL_LOSS * (x->T_wall - m->inputs.outdoor)) / m->parameters.wallTime;
}

/* It starts at rest under its inputs. */
bool modelInitialize(const Model *model, double *values, Failure *failure) {
  (void)model, (void)failure;
  Values *m = (Values *)values;
  const double warmer = m->parameters.cop * m->inputs.P / (AIR_LOSS + WALL_LOSS / (1 + WALL_LOSS));
  m->states = (States){m->inputs.outdoor + warmer, m->inputs.outdoor + warmer / (1 + WALL_LOSS)};
  m->locals.solverStep = MAX_STEP;
  return true;
}

void modelObserve(const Model *model, double *values) {
  (void)model;
  Values *m = (Values *)values;
  m->outputs.T = m->states.T_air;
}

bool modelStep(const Model *model, double *values, double from, double to, Failure *failure) {
  (void)model;
  Values *m = (Values *)values;
  const Ode ode = {derivatives, NULL, m, sizeof(States) / sizeof(double), TOLERANCE, MAX_STEP};
  return odeAdvance(&ode, (double *)&m->states, &from, to, &m->locals.solverStep) == ODE_DONE ||
         fail(failure, "expected finite temperatures, with P = %g kW", m->inputs.P);
}
