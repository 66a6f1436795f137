/* The limits that hold within each sample of a rollout, as rows on s = col(u, last u, y). The
 * inputs' come first and are hard. The outputs' are soft, and are backed off by the prediction's
 * uncertainty. */
#ifndef PLAN_LIMITS_H
#define PLAN_LIMITS_H

#include "../problem/problem.h"

typedef struct {
  Problem *problem;
  const Query *query;
  Real backOff; /* in standard deviations */
  size_t capacity, count, hardCount;
  SampleRow *rows;
  size_t *boundRows; /* of each signal's max and then of its min; the capacity where it has none */
  Real *bounds;      /* by sample and row; infinite where a schedule gives none */
  Real *s;           /* of the sample that was gathered last */
  Real *rates, *moves, *faces, *input, *low, *high;
} PlanLimits;

static void planLimitsLayOut(PlanLimits *limits, Problem *problem, Real backOff, Arena *scratch);

/* The signals may have been tuned. */
static void planLimitsPose(PlanLimits *limits, const Query *query);

/* Gathers a sample of a vector like a rollout's values. Before the first come these inputs, or 0.
 */
static void planLimitsGather(const PlanLimits *limits, const Real *values, const Real *before,
                             size_t k, Real *result);

/* Adds a derivative by s to one by the values. */
static void planLimitsScatter(const PlanLimits *limits, const Real *byS, size_t k, Real *byValues);

/* Moves a sample's planned input to the nearest that is allowed after the one before it. Where
 * limits contradict each other, a rate limit gives way to a bound, and that to a constraint. */
static void planLimitsAdmit(PlanLimits *limits, Real *values, size_t k);

/* The sum of the squared excesses over the output limits, as given or backed off. */
static Real planLimitsViolation(PlanLimits *limits, const Real *values, bool backedOff);

#endif
