/* Sequential quadratic programming on a reduced model.
 *
 * It iterates on the cheap terms until the steps are short, multiplies by W once there, and goes
 * on. It stops when the step, and the error that the penalty's quadratic can cause in the applied
 * input, are both within the tolerance. Where a few products do not get there, every evaluation
 * becomes exact. */
#ifndef NEWTON_PLANNER_H
#define NEWTON_PLANNER_H

#include "line_search.h"

typedef struct {
  const Task *task;
  ReducedCost cost;
  StepProblem step;
  LineSearch search;
  size_t products, stepsSinceProduct;
  Real previousSize;
  bool secondOrder;
  Real *start;
} NewtonPlanner;

static void newtonLayOut(NewtonPlanner *planner, Problem *problem, ReducedModel model,
                         const FeatureMap *features, bool softLimits, Arena *state, Arena *scratch);
static void newtonSolve(NewtonPlanner *planner, const Query *query, Plan *plan);

/* A solve in parts. An iteration tells whether to go on; if not, it has written the plan. */
static void newtonBegin(NewtonPlanner *planner, const Query *query, Plan *plan);
static bool newtonIterate(NewtonPlanner *planner, const Query *query, Plan *plan);
static bool newtonStop(NewtonPlanner *planner, Outcome status, const Query *query, Plan *plan);

#endif
