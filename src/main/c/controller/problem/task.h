/* What a predictive controller is asked to do, whatever its method. For the methods that read
 * windows it also fixes their layout: col(u_ini, y_ini, w, u), each part from its oldest sample on.
 * A sample of u_ini holds the inputs and then the measured disturbances, and w is those over the
 * horizon. */
#ifndef TASK_H
#define TASK_H

#include <stdbool.h>
#include <stddef.h>

#include "../real.h"

/* Rows in the plant's units: the number of coefficients, the max, and then the coefficients. */
typedef struct {
  size_t count;
  const Real *rows;
} HalfSpaces;

/* What joins the inputs, or the outputs. A circle is a SampleRow's bound, a and h. */
typedef struct {
  HalfSpaces faces;
  size_t circleCount;
  const Real *circles;
} Joining;

typedef enum {
  SCHEDULED_LOWER_LIMIT,
  SCHEDULED_UPPER_LIMIT,
  SCHEDULED_PRICE,
  SCHEDULED_WEIGHT,
  SCHEDULED_REFERENCE
} Quantity;

/* A quantity of an input, or past them of an output, that changes with time. */
typedef struct {
  Real signal, quantity;
} Schedule;

typedef struct {
  size_t inputCount, outputCount, disturbanceCount;
  size_t pastWindow, horizon, controlHorizon, maxIterations;
  size_t firstPastOutput, stateSize, pastSize, planSize, predictionSize, forecastSize;
  bool firstMove;                 /* whether the move from the last input is charged */
  Real inputSpread, outputSpread; /* the deviations of the scaled training signals */
  Real tolerance;
  Joining onInputs, onOutputs;
  bool bySample; /* whether the planner keeps the limits of each sample itself */
  size_t scheduleCount;
  const Schedule *schedules;
  size_t outputBoundCount; /* those that were exported; tuning cannot add to them */
  const Real *fullQ;       /* from format 1, in place of the outputs' weights; or NULL */
} Task;

/* All planned inputs, and then all predicted outputs. */
static inline size_t valueCount(const Task *task) {
  return task->planSize + task->predictionSize;
}

/* Where an input of a sample stands among those, or past them an output. */
static inline size_t placeOf(const Task *task, size_t sample, size_t signal) {
  const size_t m = task->inputCount;
  return signal < m ? sample * m + signal
                    : task->planSize + sample * task->outputCount + signal - m;
}

#endif
