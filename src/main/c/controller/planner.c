#include "planner.h"

#include <math.h>

#include "vectors.h"

/* Lengths of steps, in deviations of the training inputs. */
static const double LONGEST_STEP = 2;
static const double SHORT_STEP = 0.02;    /* close enough for a pass */
static const double ROUNDING_STEP = 1e-5; /* rounding error, if it no longer shrinks */

/* Steps that shrink by less than this factor call for better second derivatives. */
static const double SLOW_CONTRACTION = 0.2;

/* Changes of the cost below this share of it are rounding error in k'Wk. */
static const double COST_NOISE = 1e-8;

static const double SUFFICIENT_DECREASE = 1e-4;
static const double SHORTEST_FRACTION = 1e-4;
static const double BACKTRACKING = 0.4;

enum { MOST_STEPS_BETWEEN_PASSES = 5, MOST_PASSES_ON_OLD_HESSIAN = 4 };

void plannerLayOut(Planner *p, const Design *design, Query query, Arena *state, Arena *scratch) {
  costLayOut(&p->cost, design, query, state, scratch);
  qpLayOut(&p->qp, design->planSize, design->inputCount, scratch);
  p->start = arenaTake(scratch, design->planSize);
  p->from = arenaTake(scratch, design->planSize);
}

static void moveAlongStep(Planner *p, double fraction) {
  copy(p->qp.n, p->from, p->cost.u);
  addScaled(p->qp.n, fraction, p->qp.x, p->cost.u);
  costEvaluate(&p->cost);
}

/* Backtracks until the cost falls, and returns the fraction of the step taken: 0 if none helps. */
static double searchLine(Planner *p, double size) {
  const Qp *qp = &p->qp;
  const double before = costValue(&p->cost);
  const double allowed = before + COST_NOISE * fabs(before);
  double decrease = 0;
  for (size_t a = 0; a < qp->n; a++) {
    decrease += SUFFICIENT_DECREASE * qp->x[a] * dot(qp->n, qp->H + a * qp->n, qp->x);
  }
  copy(qp->n, p->cost.u, p->from);
  const double longest = fmin(1, LONGEST_STEP * p->cost.design->inputSpread / size);
  for (double share = 1; share >= SHORTEST_FRACTION; share *= BACKTRACKING) {
    const double fraction = share * longest;
    moveAlongStep(p, fraction);
    if (costValue(&p->cost) <= allowed - fraction * decrease) {
      return fraction;
    }
  }
  moveAlongStep(p, 0);
  return 0;
}

static void swapPlanAndStart(Planner *p) {
  copy(p->qp.n, p->cost.u, p->from);
  copy(p->qp.n, p->start, p->cost.u);
  copy(p->qp.n, p->from, p->start);
  costEvaluate(&p->cost);
}

/* The quadratic may have misled the steps so far, so the warm start gets a second chance. */
static void becomeExact(Planner *p) {
  p->cost.exact = true;
  costEvaluate(&p->cost);
  const double reached = costValue(&p->cost);
  swapPlanAndStart(p);
  if (!(costValue(&p->cost) < reached) && isfinite(reached)) {
    swapPlanAndStart(p);
  }
  costLinearise(&p->cost);
  penaltyRefreshHessian(&p->cost.penalty);
  p->secondOrder = true;
}

static void pass(Planner *p) {
  p->stepsSincePass = 0;
  p->previousSize = INFINITY;
  if (++p->passes > MOST_PASSES_ON_OLD_HESSIAN) {
    becomeExact(p);
  } else {
    costAnchor(&p->cost, p->passes == 1);
  }
}

/* Returns PLAN_NONE to go on. */
static PlanStatus takeStep(Planner *p, double size) {
  Cost *cost = &p->cost;
  p->iterations++;
  p->stepsSincePass++;
  const double fraction = searchLine(p, size);
  costLinearise(cost);
  const bool slow = fraction < 1 || size > SLOW_CONTRACTION * p->previousSize;
  if (fraction == 0 && cost->exact && p->secondOrder) {
    const bool converged = size <= SHORT_STEP * SHORT_STEP * cost->design->inputSpread;
    return converged ? PLAN_OPTIMAL : PLAN_ITERATION_LIMIT;
  }
  if (fraction == 0 && !cost->exact) {
    becomeExact(p);
  } else if (cost->exact && (slow || penaltyIsCheap(&cost->penalty))) {
    penaltyRefreshHessian(&cost->penalty);
  }
  p->secondOrder = p->secondOrder || slow;
  p->previousSize = size;
  return PLAN_NONE;
}

static bool trustsPenalty(Planner *p) {
  const Design *d = p->cost.design;
  if (p->cost.exact || p->passes == 0) {
    return p->cost.exact;
  }
  const double gradientError = penaltyGradientError(&p->cost.penalty, p->cost.u, p->qp.x);
  return gradientError * qpSensitivity(&p->qp, d->controlHorizon * d->inputCount) <= d->tolerance;
}

static bool hasStalled(const Planner *p, double size) {
  return p->cost.exact && p->secondOrder && size <= ROUNDING_STEP * p->cost.design->inputSpread &&
         size >= 0.9 * p->previousSize;
}

/* One step, or one pass over W. Returns PLAN_NONE to go on. */
static PlanStatus iterate(Planner *p) {
  Cost *cost = &p->cost;
  const Design *d = cost->design;
  costModel(cost, p->secondOrder);
  if (!stepSolve(&p->qp, cost)) {
    return PLAN_FAILED;
  }
  costPreview(cost, p->qp.x);
  const double size = largestMagnitude(d->planSize, p->qp.x);
  const bool trusted = trustsPenalty(p);
  if (trusted &&
      (sectionsAreAffine(&cost->sections) || size <= d->tolerance || hasStalled(p, size))) {
    p->iterations++;
    costFinish(cost, p->qp.x);
    return PLAN_OPTIMAL;
  }
  if (p->iterations >= d->maxIterations) {
    return PLAN_ITERATION_LIMIT;
  }
  const bool anchoredHere = p->passes > 0 && p->stepsSincePass == 0;
  const bool close = size <= fmax(d->tolerance, SHORT_STEP * d->inputSpread);
  if (!trusted && !anchoredHere && (close || p->stepsSincePass >= MOST_STEPS_BETWEEN_PASSES)) {
    pass(p);
    return PLAN_NONE;
  }
  return takeStep(p, size);
}

PlanStatus plannerSolve(Planner *p, double *plan, double *predicted) {
  Cost *cost = &p->cost;
  const Design *d = cost->design;
  p->iterations = p->passes = p->stepsSincePass = 0;
  p->previousSize = INFINITY;
  p->secondOrder = false;
  if (!allFinite(d->pastSize, cost->query.past) ||
      !allFinite(d->outputCount, cost->query.reference) || !stepProject(&p->qp, cost, plan)) {
    return PLAN_FAILED;
  }
  p->qp.activeCount = 0;
  copy(d->planSize, plan, p->start);
  costStart(cost, plan);
  PlanStatus status = PLAN_NONE;
  while (status == PLAN_NONE) {
    status = iterate(p);
  }
  if (status == PLAN_FAILED || !isfinite(costValue(cost))) {
    costForget(cost);
    return PLAN_FAILED;
  }
  copy(d->planSize, cost->u, plan);
  copy(d->predictionSize, cost->y, predicted);
  return status;
}
