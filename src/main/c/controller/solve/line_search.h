/* Backtracking along a step until the merit falls: the cost, plus a price on violated output limits
 * that is exact for hard limits and quadratic for soft ones. */
#ifndef LINE_SEARCH_H
#define LINE_SEARCH_H

#include "reduced_cost.h"

typedef struct {
  ReducedCost *cost;
  StepProblem *step;
  Real violationPrice;
  Real *plan, *slack, *direction;
} LineSearch;

static void searchLayOut(LineSearch *search, ReducedCost *cost, StepProblem *step, Arena *scratch);
static Real searchMerit(LineSearch *search, const Query *query);

/* Moves the cost's plan along the step, and returns the fraction taken: 0 when none helps. */
static Real searchAdvance(LineSearch *search, const Query *query);

#endif
