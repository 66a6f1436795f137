/* Gauss-Newton on the rolled-out model. Each iteration solves a quadratic program with all limits,
 * and searches along its step. Every iterate is within the input limits. Each pass over the
 * horizon is linear in it, and the passes are bounded whatever is violated. */
#ifndef NARX_PLANNER_H
#define NARX_PLANNER_H

#include "active_set_guess.h"
#include "interior_point.h"
#include "shooting.h"

typedef struct {
  double violationPriority;   /* how much more a violation weighs than a tracking error */
  double negligibleViolation; /* as a share of the outputs' deviation */
  double negligibleGain;      /* the share of the cost that is not worth another iteration */
  double sufficientGain;      /* the share of its expected gain that a step must reach */
  double leeway;              /* how much further a plan from beyond the data may go for free */
} PlannerConstants;

typedef struct {
  const PlannerConstants *constants;
  const double *prices; /* on leaving the data, for each unit of an output's weight */
  const double *leverage;
  double backOff; /* from the output limits, in standard deviations */
} NarxPlanning;

typedef struct {
  Problem *problem;
  const PlannerConstants *constants;
  Objective objective;
  PlanLimits limits;
  WideLimits wide;
  Shooting shooting;
  Riccati riccati;
  NewtonStep newton;
  InteriorPoint interiorPoint;
  Course course, trial;
  double violationWeight;
  bool stepIsOptimal; /* whether the last quadratic program was solved */

  /* These last from one solve to the next. */
  double *lastStates; /* z over the samples of the last plan that may be applied, and the next */
  double *distance;
} NarxPlanner;

static Planner narxPlannerLayOut(NarxPlanner *planner, Problem *problem, AdaptedStep *step,
                                 const NarxPlanning *planning, Arena *state, Arena *scratch);

#endif
