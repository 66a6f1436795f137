#include "interior_point.h"

#include <math.h>

static const double FINAL_GAP = 1e-8;           /* as a share of the cost */
static const double FINAL_INFEASIBILITY = 1e-6; /* as a share of the start's */
static const double TO_BOUNDARY = 0.995;        /* the share of the way that a step may go */

enum { MOST_INTERIOR_STEPS = 25 };

void interiorLayOut(InteriorPoint *p, NewtonStep *newton, Arena *scratch) {
  const size_t rows = newton->limits->problem->task->horizon * newton->limits->capacity;
  p->newton = newton;
  p->slacks = arenaTake(scratch, rows);
  p->slackChanges = arenaTake(scratch, rows);
}

/* Returns how many rows have a bound. */
static size_t startInside(InteriorPoint *p, double cost, double slack) {
  NewtonStep *n = p->newton;
  size_t count = 0;
  for (size_t i = 0; i < n->count; i++) {
    const bool hasBound = isfinite(n->excesses[i]);
    p->slacks[i] = hasBound ? fmax(slack, -n->excesses[i]) : 0;
    n->multipliers[i] = hasBound ? cost / (double)n->count / p->slacks[i] : 0;
    p->slackChanges[i] = n->multiplierChanges[i] = 0;
    count += hasBound;
  }
  return count;
}

/* The step towards slack multiplier = centre, with or without the last step's second-order term. */
static bool findInside(InteriorPoint *p, double centre, double correction) {
  NewtonStep *n = p->newton;
  for (size_t i = 0; i < n->count; i++) {
    if (p->slacks[i] > 0) {
      /* The slack that is aimed at, were the multiplier to stay. */
      p->slackChanges[i] =
          (centre - correction * p->slackChanges[i] * n->multiplierChanges[i]) / n->multipliers[i];
      n->pulls[i] = n->multipliers[i] + n->stiffnesses[i] * (residualOf(n, i) + p->slackChanges[i]);
    }
  }
  const bool found = newtonStepFind(n);
  for (size_t i = 0; i < n->count; i++) {
    if (p->slacks[i] > 0) {
      p->slackChanges[i] -= p->slacks[i] * (1 + n->multiplierChanges[i] / n->multipliers[i]);
    }
  }
  return found && allFinite(valueCount(n->limits->problem->task), n->direction);
}

/* Until a slack or a multiplier reaches 0. */
static double longestStep(const InteriorPoint *p) {
  const NewtonStep *n = p->newton;
  double fastest = 0;
  for (size_t i = 0; i < n->count; i++) {
    if (p->slacks[i] > 0) {
      fastest = fmax(fastest, -p->slackChanges[i] / p->slacks[i]);
      fastest = fmax(fastest, -n->multiplierChanges[i] / n->multipliers[i]);
    }
  }
  return fastest > 0 ? 1 / fastest : INFINITY;
}

static double gapAfter(const InteriorPoint *p, double length) {
  const NewtonStep *n = p->newton;
  double gap = 0;
  for (size_t i = 0; i < n->count; i++) {
    gap += (p->slacks[i] + length * p->slackChanges[i]) *
           (n->multipliers[i] + length * n->multiplierChanges[i]);
  }
  return gap;
}

bool interiorSolve(InteriorPoint *p, double cost, double slack) {
  NewtonStep *n = p->newton;
  const size_t count = startInside(p, cost, slack);
  bool converged = false;
  double infeasibility = 1;
  for (int steps = 0; count > 0 && steps < MOST_INTERIOR_STEPS && !converged; steps++) {
    for (size_t i = 0; i < n->count; i++) {
      n->stiffnesses[i] =
          p->slacks[i] > 0 ? 1 / (softnessOf(n, i) + p->slacks[i] / n->multipliers[i]) : 0;
    }
    if (!newtonStepFactor(n) || !findInside(p, 0, 0)) {
      break;
    }
    const double gap = gapAfter(p, 0), ratio = gapAfter(p, fmin(1, longestStep(p))) / gap;
    if (!findInside(p, ratio * ratio * ratio * gap / (double)count, 1)) {
      break;
    }
    const double length = fmin(1, TO_BOUNDARY * longestStep(p));
    newtonStepAdvance(n, length);
    addScaled(n->count, length, p->slackChanges, p->slacks);
    infeasibility *= 1 - length;
    converged = gapAfter(p, 0) < FINAL_GAP * cost && infeasibility < FINAL_INFEASIBILITY;
  }
  for (size_t i = 0; i < n->count; i++) {
    /* Of a slack and its multiplier, the one that goes to 0 falls faster. */
    const bool binds =
        p->slackChanges[i] * n->multipliers[i] < n->multiplierChanges[i] * p->slacks[i];
    n->multipliers[i] = binds ? n->multipliers[i] : 0;
  }
  return converged;
}
