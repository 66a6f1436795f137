/* The question and the answer of one solve, on scaled signals, and the seam between them. */
#ifndef PLANNER_H
#define PLANNER_H

#include <stdbool.h>
#include <stddef.h>

#include "../real.h"

/* The values of the block's output `status`. */
typedef enum {
  OUTCOME_OPTIMAL,
  OUTCOME_ITERATION_LIMIT,
  OUTCOME_FAILED,
  OUTCOME_NONE,
  OUTCOME_OUTPUT_LIMITS_VIOLATED,
  OUTCOME_READING_SET_ASIDE
} Outcome;

typedef struct {
  Real *past;      /* as the method's estimator keeps it */
  Real *lastInput; /* from which the first move counts */
  Real *reference;
  Real *forecast;    /* the measured disturbances over the horizon; row 0 is now */
  bool *foreseen;    /* whether a disturbance's rows come from a forecast, and are not just held */
  Real *disturbance; /* what the plant adds to the predicted outputs */
  Real *deviations;  /* of the predicted outputs, from an estimator that knows them */
  Real *loads;       /* the periodic one on each one-step prediction, likewise */
  Real *scheduled;   /* by schedule and sample, in the plant's units; NaN where not given */
} Query;

typedef struct {
  Real *inputs;
  Real *predicted; /* before any slack bends it towards the reference */
  Real cost;
  size_t iterations;
  size_t age; /* the samples since the last plan, or 0 if there is none to start from */
  Outcome status;
  bool limited; /* whether the output limits shaped it */
} Plan;

typedef struct {
  void *self;

  /* Improves the plan, which comes in within the input limits and stays there. */
  void (*solve)(void *self, const Query *query, Plan *plan);

  /* Drops what earlier solves left to speed up the next. */
  void (*forget)(void *self);

  /* The outputs at the end of the coming sample, under these inputs. */
  void (*predictNext)(void *self, const Query *query, const Real *inputs, Real *outputs);

  /* How far the query with these inputs lies from the data; `planned` if they are a solve's. */
  Real (*distance)(void *self, const Query *query, const Real *inputs, bool planned);
} Planner;

#endif
