/* A sampled bilinear plant. Its variables are declared in bilinear.toml. */
#include <math.h>

#include "variables.h"

/* A step that ends within this share of a period before the period's end completes it. */
static const double PERIOD_SLACK = 1e-6;
static const double OUTPUT_LIMIT = 1e12;

static double periodsCompleted(double elapsed, double Ts) {
  return floor(elapsed / Ts + PERIOD_SLACK);
}

bool modelInitialize(const Model *model, double *values, Failure *failure) {
  (void)model, (void)failure;
  Values *m = (Values *)values;
  m->outputs.y = 0;
  m->states.u_prev = 0;
  return true;
}

void modelObserve(const Model *model, double *values) {
  (void)model, (void)values;
}

bool modelStep(const Model *model, double *values, double from, double to, Failure *failure) {
  (void)model;
  Values *m = (Values *)values;
  const double Ts = m->parameters.Ts;
  const double u = m->inputs.u;
  for (double due = periodsCompleted(to, Ts) - periodsCompleted(from, Ts); due > 0; due--) {
    const double y = m->outputs.y;
    const double u_prev = m->states.u_prev;
    const double next = 4 * y * u_prev - 0.5 * y + 2 * u_prev * u + u;
    if (!(fabs(next) <= OUTPUT_LIMIT)) {
      return fail(failure, "the plant blew up: expected |y| <= %g, but got %g with u = %g",
                  OUTPUT_LIMIT, next, u);
    }
    m->outputs.y = next;
    m->states.u_prev = u;
  }
  return true;
}
