#include "line_search.h"

#include <math.h>

/* Changes of the merit below this share of it are rounding error in k'Wk. */
static const double MERIT_NOISE = 1e-8;

/* No step is longer than this many deviations of the training inputs. */
static const double LONGEST_STEP = 2;

static const double SUFFICIENT_DECREASE = 1e-4;
static const double SHORTEST_FRACTION = 1e-4;
static const double BACKTRACKING = 0.4;

void searchLayOut(LineSearch *s, ReducedCost *cost, StepProblem *step, Arena *scratch) {
  *s = (LineSearch){.cost = cost, .step = step};
  s->plan = arenaTake(scratch, cost->local.planSize);
  s->slack = arenaTake(scratch, cost->local.slackSize);
  s->direction = arenaTake(scratch, step->moveSize);
}

double searchMerit(LineSearch *s, const Query *query) {
  const double price = s->step->soft ? s->step->violationWeight : s->violationPrice;
  return costValue(s->cost, query) + price * costViolation(s->cost, query, s->step->soft);
}

static void returnToStart(LineSearch *s) {
  LocalModel *local = &s->cost->local;
  copy(local->planSize, s->plan, local->u);
  copy(local->slackSize, s->slack, local->e);
}

static void moveAlong(LineSearch *s, double fraction, const double *move) {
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

double searchAdvance(LineSearch *s, const Query *query) {
  const LocalModel *local = &s->cost->local;
  const double needed = 2 * stepLargestOutputMultiplier(s->step);
  s->violationPrice = fmax(needed, 0.5 * (s->violationPrice + needed));
  const double before = searchMerit(s, query);
  const double allowed = before + MERIT_NOISE * fabs(before);
  const double decrease = SUFFICIENT_DECREASE * stepCurvature(s->step);
  copy(local->planSize, local->u, s->plan);
  copy(local->slackSize, local->e, s->slack);
  copy(s->step->moveSize, s->step->move, s->direction);
  const double longest = fmin(1, LONGEST_STEP * s->cost->problem->task->inputSpread /
                                     largestMagnitude(local->planSize, s->direction));
  for (double share = 1; share >= SHORTEST_FRACTION; share *= BACKTRACKING) {
    const double fraction = share * longest;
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
