/* How uncertain a prediction is: the length of G times the features, which is the predictor's
 * standard deviation over its value at the edge of the data. */
#ifndef LEVERAGE_H
#define LEVERAGE_H

#include "one_step.h"

typedef struct {
  const double *G; /* its lower triangle, row by row */
  OneStep *step;
  size_t size;
  double *whitened, *coefficients;
} Leverage;

static void leverageLayOut(Leverage *leverage, const double *G, OneStep *step, Arena *scratch);

/* Where the step last predicted. */
static double leverageDistance(Leverage *leverage);

/* The derivative of that distance by z. */
static void leverageGradient(Leverage *leverage, double distance, double *result);

#endif
