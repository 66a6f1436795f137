/* Takes over when no allowed input can meet the output limits, and plans the least sum of squared
 * violations.
 *
 * The test is made on the plain prediction Bk. A method with slack can always bend its outputs into
 * the limits, and would report success while the plant leaves them. */
#ifndef LIMIT_RECOVERY_H
#define LIMIT_RECOVERY_H

#include "newton_planner.h"

typedef struct {
  NewtonPlanner method, soft;
  Plan leastViolating;
} LimitRecovery;

static void recoveryLayOut(LimitRecovery *recovery, Problem *problem, ReducedModel model,
                           const FeatureMap *features, Arena *state, Arena *scratch);
static void recoverySolve(LimitRecovery *recovery, const Query *query, Plan *plan);

#endif
