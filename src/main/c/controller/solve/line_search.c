#include "line_search.h"

/* Changes of the merit below this share of it are rounding error in k'Wk. */
static const Real MERIT_NOISE = 1e-8;

/* No step is longer than this many deviations of the training inputs. */
static const Real LONGEST_STEP = 2;

static const Real SUFFICIENT_DECREASE = 1e-4;
static const Real SHORTEST_FRACTION = 1e-4;
static const Real BACKTRACKING = 0.4;

void searchLayOut(LineSearch *s, ReducedCost *cost, StepProblem *step, Arena *scratch) {
  *s = (LineSearch){.cost = cost, .step = step};
  s->plan = takeReals(scratch, cost->local.planSize);
  s->slack = takeReals(scratch, cost->local.slackSize);
  s->direction = takeReals(scratch, step->moveSize);
}

Real searchMerit(LineSearch *s, const Query *query) {
  const Real price = s->step->soft ? s->step->violationWeight : s->violationPrice;
  return costValue(s->cost, query) + price * costViolation(s->cost, query, s->step->soft);
}

static void returnToStart(LineSearch *s) {
  LocalModel *local = &s->cost->local;
  copy(local->planSize, s->plan, local->u);
  copy(local->slackSize, s->slack, local->e);
}

static void moveAlong(LineSearch *s, Real fraction, const Real *move) {
  LocalModel *local = &s->cost->local;
  returnToStart(s);
  addScaled(local->planSize, fraction, move, local->u);
  addScaled(local->slackSize, fraction, move + local->planSize, local->e);
  costEvaluate(s->cost);
}

/* A good step along a curved output limit leaves it a little, and would be refused. So the step is
 * solved again with the prediction's error at its end taken into account. */
static bool correctStep(LineSearch *s, const Query *query) {
  localAddResponse(&s->cost->local, -1, s->direction);
  returnToStart(s);
  if (stepSolve(s->step, query) != OUTCOME_OPTIMAL) {
    return false;
  }
  moveAlong(s, 1, s->step->move);
  return true;
}

Real searchAdvance(LineSearch *s, const Query *query) {
  const LocalModel *local = &s->cost->local;
  const Real needed = 2 * stepLargestOutputMultiplier(s->step);
  s->violationPrice = greater(needed, (s->violationPrice + needed) / 2);
  const Real before = searchMerit(s, query);
  const Real allowed = before + MERIT_NOISE * magnitude(before);
  const Real decrease = SUFFICIENT_DECREASE * stepCurvature(s->step);
  copy(local->planSize, local->u, s->plan);
  copy(local->slackSize, local->e, s->slack);
  copy(s->step->moveSize, s->step->move, s->direction);
  const Real longest = lesser(1, LONGEST_STEP * s->cost->problem->task->inputSpread /
                                     largestMagnitude(local->planSize, s->direction));
  for (Real share = 1; share >= SHORTEST_FRACTION; share *= BACKTRACKING) {
    const Real fraction = share * longest;
    moveAlong(s, fraction, s->direction);
    if (searchMerit(s, query) <= allowed - fraction * decrease) {
      return fraction;
    }
    if (fraction == 1 && needed > 0 && correctStep(s, query) &&
        searchMerit(s, query) <= allowed - decrease) {
      return 1;
    }
  }
  moveAlong(s, 0, s->direction);
  return 0;
}
