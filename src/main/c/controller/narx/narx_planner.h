/* Gauss-Newton on the rolled-out model. Each iteration solves a quadratic program with all limits,
 * and searches along its step. Every iterate is within the input limits. */
#ifndef NARX_PLANNER_H
#define NARX_PLANNER_H

#include "../linalg/range_space_qp.h"
#include "riccati.h"
#include "shooting.h"

typedef struct {
  Problem *problem;
  const double *prices;
  PlanLimits limits;
  Shooting shooting;
  Riccati riccati;
  RangeSpaceQp qp;
  Course course, trial;
  double violationWeight;
  double *slope, *step, *rooms;
  /* These last from one solve to the next. */
  double *lastStates; /* z over the samples of the last plan that may be applied, and the next */
  double *distance;
} NarxPlanner;

/* `prices` on leaving the data are for each unit of an output's weight. */
static Planner narxPlannerLayOut(NarxPlanner *planner, Problem *problem, OneStep *step,
                                 const double *leverage, const double *prices, Arena *state,
                                 Arena *scratch);

#endif
