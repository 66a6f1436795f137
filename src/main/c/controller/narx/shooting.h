/* Rolls a plan out through the model. Feedback holds the outputs near those that the plan expects,
 * without which an unstable plant would magnify every small error over the horizon. */
#ifndef SHOOTING_H
#define SHOOTING_H

#include "adapted_step.h"
#include "course.h"
#include "leverage.h"
#include "plan_limits.h"

typedef struct {
  AdaptedStep *step;
  Leverage leverage;
  PlanLimits *limits;
  size_t horizon;
  double edge;
  double *deviation; /* z less its expected value */
  double *change;
} Shooting;

static void shootingLayOut(Shooting *shooting, AdaptedStep *step, const double *leverage,
                           PlanLimits *limits, Arena *scratch);

/* Predicts one sample from the query under this input, and returns its distance from the data. */
static double shootingPredict(Shooting *shooting, const Query *query, const double *input);

/* Takes up a new query. */
static void shootingPose(Shooting *shooting, const Query *query, double leeway);

/* A course that stays where the plant is, with the derivatives there, whether or not it can. */
static void shootingStandStill(Shooting *shooting, const Query *query, Course *course);

/* Replaces a course's expected values by those of the model under feedback. Sample k takes the
 * gains of sample k + age, and `expected` is the state that the plan was made for. */
static void shootingRoll(Shooting *shooting, const Query *query, const double *gains, size_t age,
                         const double *expected, Course *course);

/* The sum of the squares by which a course, moved by a step, lies beyond the data. */
static double shootingBeyond(Shooting *shooting, const Course *course, const double *move);

#endif
