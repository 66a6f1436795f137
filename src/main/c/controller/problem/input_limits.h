/* The allowed plans: bounds, polyhedra and rate limits, which are never violated. */
#ifndef INPUT_LIMITS_H
#define INPUT_LIMITS_H

#include "input_set.h"
#include "polyhedron.h"

typedef struct {
  const Task *task;
  Polyhedron plans;    /* empty where the planner keeps them all */
  InputSet samples;    /* what each input must meet, whatever came before */
  size_t firstMoveRow; /* the rows from this one on limit the move from the last input */
  Real *bounds;        /* of the plans, from the last input */
  RangeSpaceQp projection;
} InputLimits;

static void inputLimitsLayOut(InputLimits *limits, const Task *task, Arena *scratch);
static void inputLimitsPose(InputLimits *limits, const Signal *inputs);

/* Moves the plan to the nearest allowed one, and tells whether there is any. It sets `bounds`. */
static bool inputLimitsProject(InputLimits *limits, Real *plan, const Real *lastInput);

/* For a last input from which the rate limits reach no allowed plan: moves it to the start of the
 * allowed plan that is nearest to holding it, and the plan there too. */
static bool inputLimitsRestart(InputLimits *limits, Real *plan, Real *lastInput);

/* How far a plan lies within a row. */
static Real inputLimitsRoom(const InputLimits *limits, size_t row, const Real *plan);

/* Whether a plan lies on a limit. */
static bool inputLimitsRestrain(const InputLimits *limits, const Real *plan);

#endif
