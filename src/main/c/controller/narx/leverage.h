/* How uncertain a prediction is: the length of G times the features, which is the predictor's
 * standard deviation over its value at the edge of the data. */
#ifndef LEVERAGE_H
#define LEVERAGE_H

#include "one_step.h"

typedef struct {
  const Real *G; /* its lower triangle, row by row */
  OneStep *step;
  size_t size;
  Real *whitened, *coefficients;
} Leverage;

static void leverageLayOut(Leverage *leverage, const Real *G, OneStep *step, Arena *scratch);

/* Where the step last predicted. */
static Real leverageDistance(Leverage *leverage);

/* The derivative of that distance by z. */
static void leverageGradient(Leverage *leverage, Real distance, Real *result);

#endif
