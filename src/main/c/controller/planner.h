/* Sequential quadratic programming, as in the Java class NewtonPlanner.
 *
 * It iterates on the cheap terms until the steps are short, makes one pass over W there, and goes
 * on. It stops when the step, and the error that the penalty's quadratic can cause in the applied
 * input, are both within the tolerance. Where a few passes do not get there, every evaluation
 * becomes exact. */
#ifndef PLANNER_H
#define PLANNER_H

#include "step.h"

/* The values of the block's output `status`. */
typedef enum { PLAN_OPTIMAL, PLAN_ITERATION_LIMIT, PLAN_FAILED, PLAN_NONE } PlanStatus;

typedef struct {
  Cost cost;
  Qp qp;
  size_t iterations, passes, stepsSincePass;
  double previousSize;
  bool secondOrder;
  double *start, *from;
} Planner;

void plannerLayOut(Planner *planner, const Design *design, Query query, Arena *state,
                   Arena *scratch);

/* Improves the plan and predicts its outputs. After PLAN_FAILED neither is of any use. */
PlanStatus plannerSolve(Planner *planner, double *plan, double *predicted);

#endif
