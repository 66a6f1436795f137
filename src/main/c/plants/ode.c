#include "ode.h"

#include <math.h>
#include <string.h>

enum { STAGES = 7 };

/* The Butcher tableau. Its last row is the fifth-order solution. */
static const double A[STAGES][STAGES - 1] = {
    {0},
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84},
};

/* The fifth-order weights less the fourth-order ones. */
static const double ERROR_WEIGHTS[STAGES] = {
    71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40};

static const double SAFETY = 0.9;
static const double MIN_FACTOR = 0.2;
static const double MAX_FACTOR = 5;

typedef double Vector[ODE_MAX_SIZE];

static double weightedRate(const double *weights, int count, Vector rates[], size_t n) {
  double sum = 0;
  for (int stage = 0; stage < count; stage++) {
    sum += weights[stage] * rates[stage][n];
  }
  return sum;
}

/* Takes one step from x, with rates[0] = f(x). Returns the error in units of the tolerance. */
static double tryStep(const Ode *ode, const double *x, double h, Vector rates[], double *next) {
  for (int stage = 1; stage < STAGES; stage++) {
    for (size_t n = 0; n < ode->size; n++) {
      next[n] = x[n] + h * weightedRate(A[stage], stage, rates, n);
    }
    ode->derivatives(ode->context, next, rates[stage]);
  }
  double worst = 0;
  for (size_t n = 0; n < ode->size; n++) {
    const double error = fabs(h * weightedRate(ERROR_WEIGHTS, STAGES, rates, n)) / (1 + fabs(x[n]));
    if (isnan(error)) {
      return INFINITY;
    }
    worst = error > worst ? error : worst;
  }
  return worst / ode->tolerance;
}

OdeOutcome odeAdvance(const Ode *ode, double *x, double *time, double end, double *step) {
  Vector rates[STAGES];
  Vector next;
  ode->derivatives(ode->context, x, rates[0]);
  for (double remaining = end - *time; remaining > 0;) {
    /* Equal steps to the end leave no sliver for the last one. */
    const double h = remaining / ceil(remaining / *step);
    const double error = tryStep(ode, x, h, rates, next);
    const double proposal = h * fmax(MIN_FACTOR, SAFETY * pow(error, -1.0 / 5));
    if (error > 1) {
      *step = proposal;
      if (proposal < ODE_MIN_STEP) {
        return ODE_STEP_TOO_SMALL;
      }
      continue;
    }
    *step = fmax(ODE_MIN_STEP, fmin(proposal, fmin(MAX_FACTOR * *step, ode->maxStep)));
    memcpy(x, next, ode->size * sizeof(double));
    memcpy(rates[0], rates[STAGES - 1], ode->size * sizeof(double));
    remaining -= h;
    *time = end - remaining;
    if (ode->isValid && !ode->isValid(x)) {
      return ODE_INVALID_STATE;
    }
  }
  return ODE_DONE;
}
