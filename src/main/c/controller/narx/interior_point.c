#include "interior_point.h"

static const Real FINAL_GAP = BY_PRECISION(1e-8, 1e-6);           /* as a share of the cost */
static const Real FINAL_INFEASIBILITY = BY_PRECISION(1e-6, 1e-4); /* as a share of the start's */
static const Real TO_BOUNDARY = 0.995; /* the share of the way that a step may go */

enum { MOST_INTERIOR_STEPS = 25 };

void interiorLayOut(InteriorPoint *p, NewtonStep *newton, Arena *scratch) {
  const size_t rows = newton->limits->problem->task->horizon * newton->limits->capacity;
  p->newton = newton;
  p->slacks = takeReals(scratch, rows);
  p->slackChanges = takeReals(scratch, rows);
}

/* Returns how many rows have a bound. */
static size_t startInside(InteriorPoint *p, Real cost, Real slack) {
  NewtonStep *n = p->newton;
  size_t count = 0;
  for (size_t i = 0; i < n->count; i++) {
    const bool hasBound = isfinite(n->excesses[i]);
    p->slacks[i] = hasBound ? greater(slack, -n->excesses[i]) : 0;
    n->multipliers[i] = hasBound ? cost / (Real)n->count / p->slacks[i] : 0;
    p->slackChanges[i] = n->multiplierChanges[i] = 0;
    count += hasBound;
  }
  return count;
}

/* The step towards slack multiplier = centre, with or without the last step's second-order term. */
static bool findInside(InteriorPoint *p, Real centre, Real correction) {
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
static Real longestStep(const InteriorPoint *p) {
  const NewtonStep *n = p->newton;
  Real fastest = 0;
  for (size_t i = 0; i < n->count; i++) {
    if (p->slacks[i] > 0) {
      fastest = greater(fastest, -p->slackChanges[i] / p->slacks[i]);
      fastest = greater(fastest, -n->multiplierChanges[i] / n->multipliers[i]);
    }
  }
  return fastest > 0 ? 1 / fastest : INFINITY;
}

static Real gapAfter(const InteriorPoint *p, Real length) {
  const NewtonStep *n = p->newton;
  Real gap = 0;
  for (size_t i = 0; i < n->count; i++) {
    gap += (p->slacks[i] + length * p->slackChanges[i]) *
           (n->multipliers[i] + length * n->multiplierChanges[i]);
  }
  return gap;
}

bool interiorSolve(InteriorPoint *p, Real cost, Real slack) {
  NewtonStep *n = p->newton;
  const size_t count = startInside(p, cost, slack);
  bool converged = false;
  Real infeasibility = 1;
  for (int steps = 0; count > 0 && steps < MOST_INTERIOR_STEPS && !converged; steps++) {
    for (size_t i = 0; i < n->count; i++) {
      n->stiffnesses[i] =
          p->slacks[i] > 0 ? 1 / (softnessOf(n, i) + p->slacks[i] / n->multipliers[i]) : 0;
    }
    if (!newtonStepFactor(n) || !findInside(p, 0, 0)) {
      break;
    }
    const Real gap = gapAfter(p, 0), ratio = gapAfter(p, lesser(1, longestStep(p))) / gap;
    if (!findInside(p, ratio * ratio * ratio * gap / (Real)count, 1)) {
      break;
    }
    const Real length = lesser(1, TO_BOUNDARY * longestStep(p));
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
