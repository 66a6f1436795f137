/* A plan rolled out through the model, with the derivatives by z along it. */
#ifndef PLAN_ROLLOUT_H
#define PLAN_ROLLOUT_H

#include "../real.h"
#include "lags.h"

typedef struct {
  Real *values;    /* the inputs of all samples, and then the outputs that they lead to */
  Real *jacobians; /* of the next outputs, by sample and output */
  /* By how much each sample lies beyond the edge of the data, and where it does, its gradient. */
  Real *beyond, *beyondGradients;
  Real distance, cost;
} PlanRollout;

static inline void rolloutLayOut(PlanRollout *c, const Lags *lags, size_t horizon, Arena *scratch) {
  const size_t size = lags->firstDisturbance;
  c->values = takeReals(scratch, horizon * (lags->inputs + lags->outputs));
  c->jacobians = takeReals(scratch, horizon * lags->outputs * size);
  c->beyond = takeReals(scratch, horizon);
  c->beyondGradients = takeReals(scratch, horizon * size);
}

#endif
