/* What a predictive controller is asked to do, whatever its method. For the methods that read
 * windows it also fixes their layout: col(u_ini, y_ini, w, u), each part from its oldest sample on.
 * A sample of u_ini holds the inputs and then the measured disturbances, and w is those over the
 * horizon. */
#ifndef TASK_H
#define TASK_H

#include <stdbool.h>
#include <stddef.h>

/* Rows in the plant's units: the number of coefficients, the max, and then the coefficients. */
typedef struct {
  size_t count;
  const double *rows;
} HalfSpaces;

typedef struct {
  size_t inputCount, outputCount, disturbanceCount;
  size_t pastWindow, horizon, controlHorizon, maxIterations;
  size_t firstPastOutput, stateSize, pastSize, planSize, predictionSize, forecastSize;
  bool firstMove;                   /* whether the move from the last input is charged */
  double inputSpread, outputSpread; /* the deviations of the scaled training signals */
  double tolerance;
  HalfSpaces inputConstraints, outputConstraints;
  size_t outputBoundCount; /* those that were exported; tuning cannot add to them */
  const double *fullQ;     /* from format 1, in place of the outputs' weights; or NULL */
} Task;

#endif
