/* Keeps the state from which a plan starts, on scaled signals. */
#ifndef ESTIMATOR_H
#define ESTIMATOR_H

#include "../problem/planner.h"

/* One sample, as the controller went through it. */
typedef struct {
  Real *input;                  /* held through the sample */
  Real *disturbance;            /* measured at its start */
  const Real *laterDisturbance; /* and at its end */
  Real *output;                 /* measured at its end; an entry that is not finite is missing */
  Real *predicted;              /* what the plan expected of the output; NaN where unknown */
  Real *target;                 /* what it aimed at; NaN where unknown */
  bool limited;                 /* whether a limit shaped the input */
  bool overridden;              /* whether the plant received another input than the controller's */
  bool manual;                  /* whether the controller stood by in manual mode */
  bool frozen;                  /* whether the user has switched learning off */
} Sample;

typedef struct {
  void *self;

  /* Takes the plant to have rested at this input and output. */
  void (*start)(void *self, const Sample *rest, Real *state);
  void (*update)(void *self, Sample *sample, Real *state);

  /* Completes a query whose reference and forecast are set. */
  void (*correct)(void *self, const Query *query);

  /* Drops what it has learned from the plans. */
  void (*forget)(void *self);
} Estimator;

#endif
