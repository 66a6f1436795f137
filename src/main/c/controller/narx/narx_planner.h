/* Gauss-Newton on the rolled-out model. Each iteration solves a quadratic program with all limits,
 * and searches along its step. Every iterate is within the input limits. Each pass over the
 * horizon is linear in it, and the passes are bounded whatever is violated. */
#ifndef NARX_PLANNER_H
#define NARX_PLANNER_H

#include "active_set_guess.h"
#include "interior_point.h"
#include "shooting.h"

typedef struct {
  Real violationPriority;   /* how much more a violation weighs than a tracking error */
  Real negligibleViolation; /* as a share of the outputs' deviation */
  Real negligibleGain;      /* the share of the cost that is not worth another iteration */
  Real sufficientGain;      /* the share of its expected gain that a step must reach */
  Real leeway;              /* how much further a plan from beyond the data may go for free */
} PlannerConstants;

typedef struct {
  const PlannerConstants *constants;
  const Real *prices; /* on leaving the data, for each unit of an output's weight */
  const Real *leverage;
  Real backOff;    /* from the output limits, in standard deviations */
  bool isRealTime; /* whether a solve is one Newton step, and so a fixed amount of work */
} NarxPlanning;

typedef struct {
  Problem *problem;
  const PlannerConstants *constants;
  bool isRealTime;
  Objective objective;
  PlanLimits limits;
  WideLimits wide;
  Shooting shooting;
  Riccati riccati;
  NewtonStep newton;
  InteriorPoint interiorPoint;
  PlanRollout rollout, trial;
  Real violationWeight;
  bool stepIsOptimal; /* whether the last quadratic program was solved */

  /* These last from one solve to the next. */
  Real *lastOutputs; /* the past ones, from which the last plan started */
  Real *distance;
} NarxPlanner;

static Planner narxPlannerLayOut(NarxPlanner *planner, Problem *problem, AdaptedStep *step,
                                 const NarxPlanning *planning, Arena *state, Arena *scratch);

#endif
