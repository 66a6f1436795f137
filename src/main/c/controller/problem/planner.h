/* The question and the answer of one solve, on scaled signals, and the seam between them. */
#ifndef PLANNER_H
#define PLANNER_H

#include <stdbool.h>
#include <stddef.h>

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
  double *past;      /* as the method's estimator keeps it */
  double *lastInput; /* from which the first move counts */
  double *reference;
  double *forecast; /* the measured disturbances over the horizon; row 0 is now */
  bool *foreseen;   /* whether a disturbance's rows come from a forecast, and are not just held */
  double *disturbance; /* what the plant adds to the predicted outputs */
  double *deviations;  /* of the predicted outputs, from an estimator that knows them */
  double *loads;       /* the periodic one on each one-step prediction, likewise */
  double *scheduled;   /* by schedule and sample, in the plant's units; NaN where not given */
} Query;

typedef struct {
  double *inputs;
  double *predicted; /* before any slack bends it towards the reference */
  double cost;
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
  void (*predictNext)(void *self, const Query *query, const double *inputs, double *outputs);

  /* How far the query with these inputs lies from the data; `planned` if they are a solve's. */
  double (*distance)(void *self, const Query *query, const double *inputs, bool planned);
} Planner;

#endif
