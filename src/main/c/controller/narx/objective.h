/* The cost of one query on a rollout's values: the weighted squares of the errors, the inputs and
 * their moves, and the prices. */
#ifndef OBJECTIVE_H
#define OBJECTIVE_H

#include "../problem/problem.h"

typedef struct {
  const Problem *problem;
  const Real *cautions; /* on leaving the data, for each unit of an output's weight */
  const Real *lastInput;
  Real *weights;              /* R of each input, and then Q of each output */
  Real *targets, *halfPrices; /* of each value */
  /* The largest of Q, and of the other terms where they stand in for it, as if on an output. */
  Real heaviest;
  Real heaviestOnInputs; /* the weight on an input that matches it */
  Real caution;          /* on the square of how far a sample lies beyond the data */
  Real ridge; /* on each step of the inputs, which keeps a problem without weights solvable */
} Objective;

static void objectiveLayOut(Objective *o, const Problem *problem, const Real *cautions,
                            Arena *scratch);
static void objectivePose(Objective *o, const Query *query);
static Real objectiveCost(const Objective *o, const Real *values);

/* Half the cost's derivative by each value. */
static void objectiveSlope(const Objective *o, const Real *values, Real *slope);

#endif
