/* One Newton step on the problem that is linearised along a rollout. Each limit pushes back like a
 * spring, with the multiplier pull + stiffness rise, where the rise is that of its row along the
 * step. Whoever solves the problem sets the springs; the step takes one Riccati recursion whatever
 * they are. */
#ifndef NEWTON_STEP_H
#define NEWTON_STEP_H

#include "plan_limits.h"
#include "wide_limits.h"

typedef struct {
  PlanLimits *limits;
  WideLimits *wide;
  Riccati *riccati;
  const PlanRollout *rollout;
  size_t count;  /* of the rows of all samples */
  size_t passes; /* over the horizon. The planner counts its own here too */
  /* Of the inputs' rows and of the outputs'. A soft row's multiplier is its excess over this. */
  Real hardSoftness, outputSoftness;
  Real *excesses;                      /* of the present point, by sample and row */
  Real *multipliers;                   /* these last from one solve to the next */
  Real *stiffnesses, *pulls;           /* to be set before each step */
  Real *step;                          /* from the rollout to the present point */
  Real *direction, *multiplierChanges; /* the way on from there */
  Real *costSlope, *slope, *point, *move, *force;
} NewtonStep;

static void newtonStepLayOut(NewtonStep *n, PlanLimits *limits, WideLimits *wide, Riccati *riccati,
                             Arena *state, Arena *scratch);
static void newtonStepStart(NewtonStep *n, const PlanRollout *along);

static inline bool isSoftRow(const NewtonStep *n, size_t i) {
  return i % n->limits->count >= n->limits->hardCount;
}

static inline Real softnessOf(const NewtonStep *n, size_t i) {
  return isSoftRow(n, i) ? n->outputSoftness : n->hardSoftness;
}

/* 0 for a row that is met exactly. A hard row's softness only damps its multiplier's change. */
static inline Real residualOf(const NewtonStep *n, size_t i) {
  return n->excesses[i] - (isSoftRow(n, i) ? n->outputSoftness * n->multipliers[i] : 0);
}

/* After a change of the stiffnesses. Returns false where the curvature is lost. */
static bool newtonStepFactor(NewtonStep *n);

/* Returns false where the constraints over a whole plan could not be met. */
static bool newtonStepFind(NewtonStep *n);

/* Goes a share of the way that was found. */
static void newtonStepAdvance(NewtonStep *n, Real length);

#endif
