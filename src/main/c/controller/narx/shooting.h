/* Rolls a plan out through the model. Feedback holds the outputs near those that the plan expects,
 * without which an unstable plant would magnify every small error over the horizon. */
#ifndef SHOOTING_H
#define SHOOTING_H

#include "adapted_step.h"
#include "leverage.h"
#include "plan_limits.h"
#include "plan_rollout.h"

typedef struct {
  AdaptedStep *step;
  Leverage leverage;
  PlanLimits *limits;
  size_t horizon;
  size_t stride; /* the distance from the data is taken at every so many samples */
  Real edge;
  Real *deviation; /* z less its expected value */
  Real *change;
} Shooting;

static void shootingLayOut(Shooting *shooting, AdaptedStep *step, const Real *leverage,
                           PlanLimits *limits, size_t stride, Arena *scratch);

/* Predicts one sample from the query under this input, and returns its distance from the data. */
static Real shootingPredict(Shooting *shooting, const Query *query, const Real *input);

/* Takes up a new query. */
static void shootingPose(Shooting *shooting, const Query *query, Real leeway);

/* A rollout that stays where the plant is, with the derivatives there, whether or not it can. */
static void shootingStandStill(Shooting *shooting, const Query *query, PlanRollout *rollout);

/* Replaces a rollout's expected values by those of the model under feedback. Sample k takes the
 * gains of sample k + age, and `expected` has the past outputs that the plan was made for. The
 * derivatives are taken anew unless they are to be kept. */
static void shootingRoll(Shooting *shooting, const Query *query, const Real *gains, size_t age,
                         const Real *expected, bool keepsDerivatives, PlanRollout *rollout);

/* The sum of the squares by which a rollout, moved by a step, lies beyond the data. */
static Real shootingBeyond(Shooting *shooting, const PlanRollout *rollout, const Real *move);

#endif
