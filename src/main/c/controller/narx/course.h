/* A plan rolled out through the model, with the derivatives by z along it. */
#ifndef COURSE_H
#define COURSE_H

#include "../arena.h"
#include "lags.h"

typedef struct {
  double *values;    /* the inputs of all samples, and then the outputs that they lead to */
  double *states;    /* z, by sample */
  double *jacobians; /* of the next outputs, by sample and output */
  /* By how much each sample lies beyond the edge of the data, and where it does, its gradient. */
  double *beyond, *beyondGradients;
  double distance, cost;
} Course;

static inline void courseLayOut(Course *c, const Lags *lags, size_t horizon, Arena *scratch) {
  const size_t size = lags->firstDisturbance;
  c->values = arenaTake(scratch, horizon * (lags->inputs + lags->outputs));
  c->states = arenaTake(scratch, horizon * size);
  c->jacobians = arenaTake(scratch, horizon * lags->outputs * size);
  c->beyond = arenaTake(scratch, horizon);
  c->beyondGradients = arenaTake(scratch, horizon * size);
}

#endif
