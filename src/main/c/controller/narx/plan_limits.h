/* All limits as rows on a course's values: the inputs' first, which are hard, then the outputs'. */
#ifndef PLAN_LIMITS_H
#define PLAN_LIMITS_H

#include "../problem/problem.h"

typedef struct {
  const Problem *problem;
  size_t hardCount, count;
  SparseRow *rows;
  double *bounds;
  /* The hard rows in which each planned input stands: those of input j end at ends[j]. */
  size_t *rowsOfInputs, *ends;
} PlanLimits;

static size_t planLimitsCapacity(const Problem *problem);
static void planLimitsLayOut(PlanLimits *limits, const Problem *problem, Arena *scratch);

/* Takes up the problem's limits, as they hold from the last input. */
static void planLimitsPose(PlanLimits *limits);

/* As much of a change to one planned input as keeps all inputs within their limits. */
static double planLimitsChange(const PlanLimits *limits, const double *values, size_t input,
                               double change);

/* The largest share of a step, up to all of it, that keeps the inputs within their limits. */
static double planLimitsShare(const PlanLimits *limits, const double *values, const double *step);

#endif
