#include "uncertainty.h"

#include "../linalg/vectors.h"

void uncertaintyLayOut(Uncertainty *u, const UncertaintyDesign *design, const FilterSpace *space,
                       const Real *noise, Arena *state, Arena *scratch) {
  *u = (Uncertainty){.design = design, .space = space, .noise = noise};
  u->variances = takeReals(state, design->reach * space->outputs);
  u->innovations = takeReals(state, space->outputs);
  u->revision = takeReals(scratch, space->size);
}

void uncertaintyStart(Uncertainty *u) {
  copy(u->space->outputs, u->noise, u->innovations);
  for (size_t i = 0; i < u->design->reach * u->space->outputs; i++) {
    u->variances[i] = u->design->firstShare * u->noise[i % u->space->outputs];
  }
}

void uncertaintyExpect(Uncertainty *u, FilterState estimate, const Real *next) {
  copy(u->space->size, estimate.x, u->revision);
  pushFront(u->space->window, u->revision, u->space->outputs, next);
}

static void followSquare(const Uncertainty *u, size_t output, Real square, Real *mean) {
  const Real most = u->design->mostSurprise * (*mean + u->noise[output]);
  *mean += u->design->rate * ((square < most ? square : most) - *mean);
}

void uncertaintyRevise(Uncertainty *u, FilterState estimate, const Real *next, const Real *A,
                       const Real *y) {
  const size_t n = u->space->size, p = u->space->outputs;
  for (size_t o = 0; o < p; o++) {
    if (isfinite(y[o])) {
      followSquare(u, o, (y[o] - next[o]) * (y[o] - next[o]), u->innovations + o);
    }
  }
  for (size_t i = 0; i < n; i++) {
    u->revision[i] = estimate.x[i] - u->revision[i];
  }
  for (size_t k = 0; k < u->design->reach; k++) {
    for (size_t o = 0; o < p; o++) {
      const Real square = u->revision[o] * u->revision[o] + (k == 0 ? estimate.P[o * n + o] : 0);
      followSquare(u, o, square, u->variances + k * p + o);
    }
    filterStateMoveOn(u->space, NULL, A, u->revision);
  }
}

void uncertaintyFill(const Uncertainty *u, size_t horizon, Real *deviations) {
  const size_t p = u->space->outputs;
  for (size_t o = 0; o < p; o++) {
    Real sum = 0, deviation = 0;
    for (size_t k = 0; k < horizon; k++) {
      if (k < u->design->reach) {
        sum = greater(sum + u->variances[k * p + o], u->innovations[o] - u->noise[o]);
        deviation = squareRoot(sum);
      }
      deviations[k * p + o] = deviation;
    }
  }
}
